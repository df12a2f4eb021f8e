// Whether a run has met an obligation every time that the real code would.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import type { Gap } from '../logic/terms';
import { isShortCircuit } from '../model/assignments';
import { gapAt } from '../model/gaps';
import type { Obligation } from '../program/obligations';
import { containerOf } from '../program/scopes';
import type { Trace } from './traces';

/** `other callee`: the run has followed the call each time, and never to what has this precondition. */
export type Coverage = 'complete' | 'other callee' | Gap;

/** For a run that came to its end. `isDue` says whether it has recorded the obligation, if only on a dead path. */
export function coverageOf({ run, entry }: Trace, { kind, node }: Obligation, isDue: boolean): Coverage {
  if (kind === 'ensures' || kind === 'invariant')
    return isDue ? 'complete' : (entry.doubt ?? { node, what: 'the steps of a generator' });
  if (kind === 'requires' && run.unseen.has(node)) return gapAt(node);
  if (isDue) return 'complete';
  if (run.visited.has(node)) return kind === 'requires' ? 'other callee' : gapAt(node);
  const container = containerOf(run.ts, node);
  let part = node;
  while (part.parent !== container && !run.visited.has(part.parent)) part = part.parent;
  return isSkippedOnlyIfDead(run.ts, part) ? 'complete' : gapAt(part);
}

/** Whether the model runs this part of the code around it unless no path leads there. Not so a `catch`, as anything may throw. */
function isSkippedOnlyIfDead(ts: Compiler, part: TS.Node): boolean {
  const { parent } = part;
  if (ts.isBinaryExpression(parent)) return isShortCircuit(parent.operatorToken.getText());
  if (ts.isSourceFile(parent) || ts.isBlock(parent)) return !ts.isClassDeclaration(part);
  const isBranching = ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isConditionalExpression(parent);
  return isBranching || ts.isIterationStatement(parent, false);
}
