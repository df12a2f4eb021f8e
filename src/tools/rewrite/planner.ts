import type { FileView } from '../source/project';
import { syntaxErrorIn } from '../source/syntax/diagnostics';
import { Plan } from './edits/plan';
import { planNullChecks } from './null-checks';
import type { BuildOptions } from './options';
import { planStripping } from './strip';

/** The one analysis behind every build tool: decides what happens to a file, and changes nothing yet. */
export function planFile(view: FileView, options: BuildOptions): Plan {
  const plan = new Plan(view.source);
  if (options.strip) planStripping(view, plan, options.keep);
  if (options.nullChecks) planNullChecks(view, plan, options);
  // A file that needs no change is left to the host, faults and all.
  const error = plan.edits.length > 0 && syntaxErrorIn(view.ts, view.source);
  if (error) throw error;
  plan.warnings.sort((a, b) => a.line - b.line || a.column - b.column);
  return plan;
}
