import type { FileView, Needs } from '../source/project';
import { type Diagnostic, formatDiagnostic, SourceError, syntaxErrorIn } from '../source/syntax/diagnostics';
import { planNotes } from './describe';
import { Describing } from './describe/describing';
import { Plan } from './edits/plan';
import { Inlining } from './inline';
import { planNullChecks } from './null-checks';
import { type BuildOptions, refusesLeftovers } from './options';
import { planStripping } from './strip';

/** What a build must read beyond the files that state contracts. A report can name a class that only inherits them. */
export function needsOf({ strip, keep, inline, sourceText }: BuildOptions): Needs {
  return { heirs: (strip && inline) || (sourceText && (!strip || keep !== undefined)) };
}

/** The one analysis behind every build tool: decides what happens to a file, and changes nothing yet. */
export function planFile(view: FileView, options: BuildOptions): Plan {
  const plan = new Plan(view.source);
  const describing = new Describing(view, plan, options);
  const inlining = options.strip && options.inline ? new Inlining(describing) : undefined;
  if (options.strip) planStripping(view, plan, options.keep, inlining);
  if (options.nullChecks) planNullChecks(view, plan, options, inlining);
  inlining?.finish();
  // A file that needs no change is left to the host, faults and all.
  const error = syntaxErrorIn(view.ts, view.source);
  if (error && plan.edits.length > 0) throw error;
  plan.isOptional = plan.edits.length === 0;
  if (!error) planNotes(describing);
  plan.warnings.sort((a, b) => a.line - b.line || a.column - b.column);
  if (refusesLeftovers(options) && plan.warnings.length > 0) throw strictError(plan.warnings);
  return plan;
}

/** A host takes one error for a file, so that has all the file's warnings. */
function strictError([first, ...others]: readonly Diagnostic[]): SourceError {
  const lines = [first!.message, ...others.map(formatDiagnostic), 'The option `strict` makes this an error.'];
  return new SourceError({ ...first!, message: lines.join('\n') });
}
