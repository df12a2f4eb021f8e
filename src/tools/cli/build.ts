import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type TS from 'typescript';
import type { Plan } from '../rewrite/edits/plan';
import { mayRewrite, type BuildOptions } from '../rewrite/options';
import { rewriteTree } from '../rewrite/output/tree';
import { needsOf, planFile } from '../rewrite/planner';
import { isScript } from '../source/files/paths';
import { Solution } from '../source/files/solution';
import { Toolchain, type ToolchainSetup } from '../source/files/toolchain';
import { formatCompilerErrors } from '../source/files/tsconfig';
import { type FileView, Project } from '../source/project';
import type { Compiler } from '../source/syntax/compiler';
import { formatDiagnostic } from '../source/syntax/diagnostics';
import { loadConfig } from './load-config';

type Planned = ReadonlyMap<string, { view: FileView; plan: Plan }>;

/** What came of one project. */
interface Outcome {
  readonly status: TS.ExitStatus;
  readonly plans: readonly Plan[];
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
  const written: Outcome[] = [];
  let status: TS.ExitStatus = Success;
  for (const { config } of projects) {
    const outcome = buildProject(ts, config, { root, solution }, options);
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
  options: BuildOptions,
): Outcome {
  const skipped = { status: ts.ExitStatus.DiagnosticsPresent_OutputsSkipped, plans: [] };
  const report = (errors: readonly TS.Diagnostic[]): void => {
    const pretty =
      (config.options['pretty'] as boolean | undefined) ?? (process.stdout.isTTY && !process.env['NO_COLOR']);
    if (errors.length > 0) console.log(formatCompilerErrors(ts, ts.sortAndDeduplicateDiagnostics(errors), pretty));
  };
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences ?? [],
  });
  const syntaxErrors = program.getSyntacticDiagnostics();
  report(syntaxErrors);
  if (syntaxErrors.length > 0) return skipped;

  // Every file is planned before any is written, so that a fault leaves no half-made output.
  const planned = planProgram(new Toolchain({ ...setup, compilerOptions: config.options, program }), program, options);
  const rewrite: TS.TransformerFactory<TS.SourceFile> = (context) => (source) => {
    const file = planned.get(source.fileName);
    return file ? rewriteTree(file.view, file.plan, context, source) : source;
  };
  const typeErrors = ts.getPreEmitDiagnostics(program);
  const { emitSkipped, diagnostics } = program.emit(undefined, undefined, undefined, undefined, { before: [rewrite] });
  const errors = [...typeErrors, ...diagnostics];
  report(errors);
  forgetBuildInfo(ts, config.options);

  const plans = [...planned.values()].map(({ plan }) => plan);
  for (const warning of plans.flatMap(({ warnings }) => warnings)) console.warn(formatDiagnostic(warning));
  if (errors.length === 0) return { status: ts.ExitStatus.Success, plans };
  return emitSkipped ? skipped : { status: ts.ExitStatus.DiagnosticsPresent_OutputsGenerated, plans };
}

function planProgram(toolchain: Toolchain, program: TS.Program, options: BuildOptions): Planned {
  const project = new Project(toolchain, needsOf(options));
  const isEmitted = (source: TS.SourceFile): boolean =>
    !source.isDeclarationFile && isScript(source.fileName) && !program.isSourceFileFromExternalLibrary(source);
  const sources = mayRewrite(options) ? program.getSourceFiles().filter(isEmitted) : [];
  return new Map(
    sources.flatMap(({ fileName, text }) => {
      const file = project.scan(resolve(fileName), text);
      const { result } = project.read(file, (view) => ({ view, plan: planFile(view, options) }));
      return result ? [[fileName, result] as const] : [];
    }),
  );
}

/** tsc's record of what is up to date cannot tell stripped output from its own. `tsc -b` keeps one for any project. */
function forgetBuildInfo(ts: Compiler, options: TS.CompilerOptions): void {
  const record = ts.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true });
  if (record && emitsJavaScript(options)) rmSync(record, { force: true });
}

function emitsJavaScript({ noEmit, emitDeclarationOnly }: TS.CompilerOptions): boolean {
  return !noEmit && !emitDeclarationOnly;
}

function summary(plans: readonly Plan[], { strip, keep, inline, nullChecks }: BuildOptions): string {
  const total = (count: 'removed' | 'kept' | 'inlined' | 'nullChecks'): number =>
    plans.reduce((sum, plan) => sum + plan[count], 0);
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const stripped = strip
    ? `Removed ${counted(total('removed'), 'clause')}, kept ${total('kept')}${inline ? ` and inlined ${total('inlined')} of them` : ''}.`
    : `Kept all clauses.${keep ? ' --keep has an effect only with --strip.' : ''}${inline ? ' --inline has an effect only with --strip.' : ''}`;
  return nullChecks ? `${stripped} Added ${counted(total('nullChecks'), 'null check')}.` : stripped;
}
