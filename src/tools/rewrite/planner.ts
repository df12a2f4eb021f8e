import { planNullChecks } from './null-checks';
import type { BuildOptions } from './options';
import { Plan } from './edits/plan';
import type { FileView } from '../source/project';
import { planStripping } from './strip';

/** The one analysis behind every build tool: decides what happens to a file, and changes nothing yet. */
export function planFile(view: FileView, options: BuildOptions): Plan {
  const plan = new Plan(view.source);
  if (options.strip) planStripping(view, plan, options.keep);
  if (options.nullChecks) planNullChecks(view, plan, options);
  plan.warnings.sort((a, b) => a.line - b.line || a.column - b.column);
  return plan;
}
