import { resolve } from 'node:path';
import type TS from 'typescript';
import { formatDiagnostic } from '../source/syntax/diagnostics';
import type { BuildOptions } from '../rewrite/options';
import { rewriteTree } from '../rewrite/output/tree';
import type { Plan } from '../rewrite/edits/plan';
import { planFile } from '../rewrite/planner';
import { isScript } from '../source/files/paths';
import { type FileView, Project } from '../source/project';
import { Toolchain } from '../source/files/toolchain';
import { formatCompilerErrors } from '../source/files/tsconfig';
import { loadConfig } from './load-config';

type Planned = ReadonlyMap<string, { view: FileView; plan: Plan }>;

/** `proviso build`. Returns the exit code that tsc would. */
export function build(project: string | undefined, options: BuildOptions): number {
  const { ts, root, config } = loadConfig(project);
  const report = (errors: readonly TS.Diagnostic[]): void => {
    const pretty =
      (config.options['pretty'] as boolean | undefined) ?? (process.stdout.isTTY && !process.env['NO_COLOR']);
    if (errors.length > 0) console.log(formatCompilerErrors(ts, ts.sortAndDeduplicateDiagnostics(errors), pretty));
  };
  // Never incremental: tsc's record of what is up to date does not know whether the output was stripped.
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences ?? [],
  });
  const syntaxErrors = program.getSyntacticDiagnostics();
  report(syntaxErrors);
  if (syntaxErrors.length > 0) return ts.ExitStatus.DiagnosticsPresent_OutputsSkipped;

  // Every file is planned before any is written, so that a fault leaves no half-made output.
  const planned = planProgram(new Toolchain({ root, compilerOptions: config.options, program }), program, options);
  const rewrite: TS.TransformerFactory<TS.SourceFile> = (context) => (source) => {
    const file = planned.get(source.fileName);
    return file ? rewriteTree(file.view, file.plan, context, source) : source;
  };
  const typeErrors = ts.getPreEmitDiagnostics(program);
  const { emitSkipped, diagnostics } = program.emit(undefined, undefined, undefined, undefined, { before: [rewrite] });
  const errors = [...typeErrors, ...diagnostics];
  report(errors);

  const plans = [...planned.values()].map(({ plan }) => plan);
  for (const warning of plans.flatMap(({ warnings }) => warnings)) console.warn(formatDiagnostic(warning));
  if (emitSkipped && errors.length > 0) return ts.ExitStatus.DiagnosticsPresent_OutputsSkipped;
  console.log(summary(plans, options, config.options));
  return errors.length > 0 ? ts.ExitStatus.DiagnosticsPresent_OutputsGenerated : ts.ExitStatus.Success;
}

function planProgram(toolchain: Toolchain, program: TS.Program, options: BuildOptions): Planned {
  const project = new Project(toolchain);
  const isEmitted = (source: TS.SourceFile): boolean =>
    !source.isDeclarationFile && isScript(source.fileName) && !program.isSourceFileFromExternalLibrary(source);
  const sources = options.strip || options.nullChecks ? program.getSourceFiles().filter(isEmitted) : [];
  return new Map(
    sources.flatMap(({ fileName, text }) => {
      const view = project.open(resolve(fileName), text);
      return view ? [[fileName, { view, plan: planFile(view, options) }] as const] : [];
    }),
  );
}

function summary(
  plans: readonly Plan[],
  { strip, keep, nullChecks }: BuildOptions,
  compilerOptions: TS.CompilerOptions,
): string {
  if (compilerOptions.noEmit || compilerOptions.emitDeclarationOnly) {
    return `No JavaScript was written: the tsconfig sets ${compilerOptions.noEmit ? 'noEmit' : 'emitDeclarationOnly'}.`;
  }
  const total = (count: 'removed' | 'kept' | 'nullChecks'): number => plans.reduce((sum, plan) => sum + plan[count], 0);
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const stripped = strip
    ? `Removed ${counted(total('removed'), 'clause')}, kept ${total('kept')}.`
    : `Kept all clauses.${keep ? ' --keep has an effect only with --strip.' : ''}`;
  return nullChecks ? `${stripped} Added ${counted(total('nullChecks'), 'null check')}.` : stripped;
}
