import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type TS from 'typescript';
import type { Plan } from '../rewrite/edits/plan';
import { Leniency } from '../rewrite/leniency';
import { type BuildOptions, refusesLeftovers } from '../rewrite/options';
import { needsOf } from '../rewrite/planner';
import { deepestPlaceIn, namingIfTooDeep } from '../rewrite/too-deep';
import { TreeRewrite } from '../rewrite/tree-rewrite';
import { isScript } from '../source/files/paths';
import { Solution } from '../source/files/solution';
import { Toolchain, type ToolchainSetup } from '../source/files/toolchain';
import { formatCompilerErrors } from '../source/files/tsconfig';
import { Project } from '../source/project';
import type { Compiler } from '../source/syntax/compiler';
import { formatDiagnostic } from '../source/syntax/diagnostics';
import { loadConfig } from './load-config';

/** What is told of a plan. */
type Tally = Pick<Plan, 'warnings' | 'removed' | 'kept' | 'inlined' | 'nullChecks'>;

/** What came of one project. */
interface Outcome {
  readonly status: TS.ExitStatus;
  readonly plans: readonly Tally[];
}

/** `proviso build`. Returns the exit code that tsc would. */
export function build(tsconfig: string | undefined, options: BuildOptions): number {
  const { ts, root, projects, isSolution } = loadConfig(tsconfig);
  const {
    Success,
    DiagnosticsPresent_OutputsSkipped: Skipped,
    DiagnosticsPresent_OutputsGenerated: Generated,
  } = ts.ExitStatus;
  const solution = isSolution ? new Solution(ts, projects) : undefined;
  // A strict plan would stop at the first file with a warning, and the command lists them all.
  const leniency = new Leniency({ ...options, strict: false });
  const written: Outcome[] = [];
  let status: TS.ExitStatus = Success;
  for (const { config } of projects) {
    const outcome = buildProject(ts, config, { root, solution }, leniency, refusesLeftovers(options));
    // The projects that follow may need its output.
    if (outcome.status === Skipped) return written.length > 0 ? Generated : Skipped;
    if (outcome.status !== Success) status = outcome.status;
    if (emitsJavaScript(config.options)) written.push(outcome);
  }
  const reason = projects[0]!.config.options.noEmit ? 'noEmit' : 'emitDeclarationOnly';
  const plans = written.flatMap((it) => it.plans);
  console.log(written.length > 0 ? summary(plans, options) : `No JavaScript was written: the tsconfig sets ${reason}.`);
  return status;
}

function buildProject(
  ts: Compiler,
  config: TS.ParsedCommandLine,
  setup: ToolchainSetup,
  leniency: Leniency,
  isStrict: boolean,
): Outcome {
  const skipped = { status: ts.ExitStatus.DiagnosticsPresent_OutputsSkipped, plans: [] };
  const report = (errors: readonly TS.Diagnostic[]): void => {
    const pretty =
      (config.options['pretty'] as boolean | undefined) ?? (process.stdout.isTTY && !process.env['NO_COLOR']);
    if (errors.length > 0) console.log(formatCompilerErrors(ts, ts.sortAndDeduplicateDiagnostics(errors), pretty));
  };
  const program = programOf(ts, config);
  const syntaxErrors = program.getSyntacticDiagnostics();
  report(syntaxErrors);
  if (syntaxErrors.length > 0) return skipped;

  // Every file is planned before any is written, so that a fault leaves no half-made output.
  const toolchain = new Toolchain({ ...setup, compilerOptions: config.options, program });
  const { rewrites, plans } = planProgram(toolchain, program, leniency);
  const warnings = plans.flatMap((plan) => plan.warnings);
  for (const warning of warnings) console.warn(formatDiagnostic(warning));
  if (isStrict && warnings.length > 0) {
    console.error(`With --strict, the build fails for ${counted(warnings.length, 'warning')}.`);
    return skipped;
  }

  const rewrite: TS.TransformerFactory<TS.SourceFile> = (context) => (source) =>
    rewrites.get(source.fileName)?.transform(context, source) ?? source;
  const deepestPlace = (): string => deepestPlaceIn(program.getSourceFiles());
  const typeErrors = namingIfTooDeep(deepestPlace, () => ts.getPreEmitDiagnostics(program));
  const { emitSkipped, diagnostics } = namingIfTooDeep(deepestPlace, () =>
    program.emit(undefined, undefined, undefined, undefined, { before: [rewrite] }),
  );
  const errors = [...typeErrors, ...diagnostics];
  report(errors);
  forgetBuildInfo(ts, config.options);

  if (errors.length === 0) return { status: ts.ExitStatus.Success, plans };
  return emitSkipped ? skipped : { status: ts.ExitStatus.DiagnosticsPresent_OutputsGenerated, plans };
}

function programOf(ts: Compiler, { fileNames, options, projectReferences = [] }: TS.ParsedCommandLine): TS.Program {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => namingIfTooDeep(path, () => getSourceFile(path, ...rest));
  // As in tsc. A tree of each comment would take room, and no error needs it.
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  return ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
}

/** Leaves none of the trees that planning has parsed in memory, as the type checker is about to need all there is. */
function planProgram(
  toolchain: Toolchain,
  program: TS.Program,
  leniency: Leniency,
): { rewrites: Map<string, TreeRewrite>; plans: Tally[] } {
  const isEmitted = (source: TS.SourceFile): boolean =>
    !source.isDeclarationFile && isScript(source.fileName) && !program.isSourceFileFromExternalLibrary(source);
  const rewrites = new Map<string, TreeRewrite>();
  const plans: Tally[] = [];
  // A file whose notes fail as it is emitted is planned again, in a new project.
  let project: Project | undefined;
  for (const { fileName, text } of program.getSourceFiles().filter(isEmitted)) {
    const rewrite = new TreeRewrite(leniency, (use) => {
      const current = (project ??= new Project(toolchain, needsOf(leniency.options)));
      return namingIfTooDeep(fileName, () => current.read(current.scan(resolve(fileName), text), use).result);
    });
    if (rewrite.plan) plans.push(tallyOf(rewrite.plan));
    rewrite.condense(program.getCompilerOptions());
    rewrites.set(fileName, rewrite);
  }
  project = undefined;
  return { rewrites, plans };
}

function tallyOf({ warnings, removed, kept, inlined, nullChecks }: Plan): Tally {
  return { warnings, removed, kept, inlined, nullChecks };
}

/** tsc's record of what is up to date cannot tell stripped output from its own. `tsc -b` keeps one for any project. */
function forgetBuildInfo(ts: Compiler, options: TS.CompilerOptions): void {
  const record = ts.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true });
  if (record && emitsJavaScript(options)) rmSync(record, { force: true });
}

function emitsJavaScript({ noEmit, emitDeclarationOnly }: TS.CompilerOptions): boolean {
  return !noEmit && !emitDeclarationOnly;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function summary(plans: readonly Tally[], { strip, keep, inline, strict, nullChecks }: BuildOptions): string {
  const idle = Object.entries({ keep, inline, strict }).filter(([, value]) => value);
  const total = (count: 'removed' | 'kept' | 'inlined' | 'nullChecks'): number =>
    plans.reduce((sum, plan) => sum + plan[count], 0);
  const stripped = strip
    ? `Removed ${counted(total('removed'), 'clause')}, kept ${total('kept')}${inline ? ` and inlined ${total('inlined')} of them` : ''}.`
    : `Kept all clauses.${idle.map(([flag]) => ` --${flag} has an effect only with --strip.`).join('')}`;
  return nullChecks ? `${stripped} Added ${counted(total('nullChecks'), 'null check')}.` : stripped;
}
