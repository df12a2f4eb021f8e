import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type TS from 'typescript';
import type { Plan } from '../rewrite/edits/plan';
import { Leniency } from '../rewrite/leniency';
import type { BuildOptions } from '../rewrite/options';
import { needsOf } from '../rewrite/planner';
import { TreeRewrite } from '../rewrite/tree-rewrite';
import { isScript } from '../source/files/paths';
import { Solution } from '../source/files/solution';
import { Toolchain, type ToolchainSetup } from '../source/files/toolchain';
import { formatCompilerErrors } from '../source/files/tsconfig';
import { Project } from '../source/project';
import type { Compiler } from '../source/syntax/compiler';
import { formatDiagnostic } from '../source/syntax/diagnostics';
import { loadConfig } from './load-config';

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
  const leniency = new Leniency(options);
  const written: Outcome[] = [];
  let status: TS.ExitStatus = Success;
  for (const { config } of projects) {
    const outcome = buildProject(ts, config, { root, solution }, leniency);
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

function buildProject(ts: Compiler, config: TS.ParsedCommandLine, setup: ToolchainSetup, leniency: Leniency): Outcome {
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
  const toolchain = new Toolchain({ ...setup, compilerOptions: config.options, program });
  const rewrites = planProgram(toolchain, program, leniency);
  const rewrite: TS.TransformerFactory<TS.SourceFile> = (context) => (source) =>
    rewrites.get(source.fileName)?.transform(context, source) ?? source;
  const typeErrors = ts.getPreEmitDiagnostics(program);
  const { emitSkipped, diagnostics } = program.emit(undefined, undefined, undefined, undefined, { before: [rewrite] });
  const errors = [...typeErrors, ...diagnostics];
  report(errors);
  forgetBuildInfo(ts, config.options);

  const plans = [...rewrites.values()].flatMap(({ plan }) => plan ?? []);
  for (const warning of plans.flatMap(({ warnings }) => warnings)) console.warn(formatDiagnostic(warning));
  if (errors.length === 0) return { status: ts.ExitStatus.Success, plans };
  return emitSkipped ? skipped : { status: ts.ExitStatus.DiagnosticsPresent_OutputsGenerated, plans };
}

function planProgram(toolchain: Toolchain, program: TS.Program, leniency: Leniency): Map<string, TreeRewrite> {
  const project = new Project(toolchain, needsOf(leniency.options));
  const isEmitted = (source: TS.SourceFile): boolean =>
    !source.isDeclarationFile && isScript(source.fileName) && !program.isSourceFileFromExternalLibrary(source);
  const rewriteOf = ({ fileName, text }: TS.SourceFile): TreeRewrite =>
    new TreeRewrite(leniency, (use) => project.read(project.scan(resolve(fileName), text), use).result);
  const sources = program.getSourceFiles().filter(isEmitted);
  return new Map(sources.map((source) => [source.fileName, rewriteOf(source)]));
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
