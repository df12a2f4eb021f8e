import type TS from 'typescript';
import { isWithin } from '../../source/syntax/nodes';
import type { BuildOptions } from '../options';
import type { Plan } from '../edits/plan';
import type { FileView } from '../../source/project';
import { CALLS, stripUnchecked } from './calls';
import { stripClass } from './classes';
import { findDeadCode, removeDeadCode } from './dead-code';
import { findLeftovers, type Leftover } from './leftovers';
import { Stripping } from './stripping';

/** Plans the removal of a file's contracts, and of all that only they used. */
export function planStripping(view: FileView, plan: Plan, keep: BuildOptions['keep']): void {
  const stripping = new Stripping(view, plan, keep);
  const { ts } = stripping;
  const uncheckedCalls: TS.CallExpression[] = [];
  const visit = (node: TS.Node): void => {
    if (plan.dropped.has(node)) return;
    if (ts.isClassLike(node)) stripClass(stripping, node);
    if (ts.isCallExpression(node) && node.arguments[0] && !ts.isSpreadElement(node.arguments[0])) {
      const name = view.api.apiPath(node.expression);
      if (name === 'unchecked') uncheckedCalls.push(node);
      if (name === 'unchecked' || CALLS.has(name)) markHead(stripping, node.expression);
      CALLS.get(name)?.(stripping, node);
    }
    if (!plan.dropped.has(node)) node.forEachChild(visit);
  };
  visit(plan.source);

  const leftovers = findLeftovers(stripping);
  if (uncheckedCalls.length > 0 && !leavesChecksToSuspend(stripping, leftovers)) {
    for (const call of uncheckedCalls) stripUnchecked(stripping, call);
  }
  removeDeadCode(stripping);
  for (const { node, message } of leftovers) {
    if (!isWithin(node, plan.dropped)) plan.warn(node, message);
  }
}

/** A leftover does not count if it is in a helper that goes. */
function leavesChecksToSuspend(stripping: Stripping, leftovers: readonly Leftover[]): boolean {
  if (stripping.leavesOrdinaryChecks) return true;
  const dead = findDeadCode(stripping);
  return leftovers.some(({ node }) => !isWithin(node, dead));
}

/** Accounts for a callee, also where a compiler has written it as `(0, library.assert)`. */
function markHead({ accountedFor }: Stripping, callee: TS.Node): void {
  const mark = (node: TS.Node): void => {
    accountedFor.add(node);
    node.forEachChild(mark);
  };
  mark(callee);
}
