import type TS from 'typescript';
import type { FileView } from '../../source/project';
import { isWithin, SKIP, walk } from '../../source/syntax/walk';
import { apiPathOf } from '../../source/tracing/values';
import type { Plan } from '../edits/plan';
import type { BuildOptions } from '../options';
import { type Branch, removeEmptiedBranches } from './branches';
import { warnOncePerBuiltPackage } from './built-packages';
import { CALLS, stripUnchecked } from './calls';
import { stripClass } from './classes';
import { findDeadCode } from './dead-code';
import { findLeftovers, type Leftover } from './leftovers';
import { keepModulesLoaded } from './loading';
import { keepMetadataDefined } from './metadata';
import { type Inliner, Stripping } from './stripping';
import { leavesTypeErrors } from './unread';

/** Plans the removal of a file's contracts, and of all that only they used. */
export function planStripping(view: FileView, plan: Plan, keep: BuildOptions['keep'], inliner?: Inliner): void {
  const stripping = new Stripping(view, plan, keep, inliner);
  const { uncheckedCalls, branches } = stripContracts(stripping);
  removeEmptiedBranches(stripping, branches);

  const leftovers = findLeftovers(stripping);
  if (uncheckedCalls.length > 0 && !leavesChecksToSuspend(stripping, leftovers)) {
    for (const call of uncheckedCalls) stripUnchecked(stripping, call);
  }
  for (const node of findDeadCode(stripping)) plan.remove(node);
  for (const { node, message } of leftovers) {
    if (!isWithin(node, plan.dropped)) plan.warn(node, message);
  }
  warnOncePerBuiltPackage(stripping);

  keepMetadataDefined(stripping);
  if (plan.dropped.size === 0) return;
  keepModulesLoaded(stripping);
  plan.breaksTypes ||= leavesTypeErrors(stripping);
}

/** Strips the classes and calls of a file, and gives what has to wait until all those are done. */
function stripContracts(stripping: Stripping): { uncheckedCalls: TS.CallExpression[]; branches: Branch[] } {
  const { ts, view, plan, accountedFor } = stripping;
  const uncheckedCalls: TS.CallExpression[] = [];
  const branches: Branch[] = [];
  walk(plan.source, (node) => {
    if (plan.dropped.has(node)) return SKIP;
    if (ts.isClassLike(node)) stripClass(stripping, node);
    if (ts.isIfStatement(node) || ts.isForOfStatement(node)) branches.push(node);
    if (!ts.isCallExpression(node) || !node.arguments[0] || ts.isSpreadElement(node.arguments[0])) return undefined;

    const name = apiPathOf(view, node.expression);
    if (name === 'unchecked') uncheckedCalls.push(node);
    // A compiler may have written the callee as `(0, library.assert)`.
    if (name === 'unchecked' || CALLS.has(name)) walk(node.expression, (part) => void accountedFor.add(part));
    CALLS.get(name)?.(stripping, node);
    return plan.dropped.has(node) || plan.dropped.has(node.parent) ? SKIP : undefined;
  });
  return { uncheckedCalls, branches };
}

/** A leftover does not count if it is in a helper that goes. Compiled code keeps all its checks. */
function leavesChecksToSuspend(stripping: Stripping, leftovers: readonly Leftover[]): boolean {
  const { sources, source } = stripping.view;
  if (stripping.leavesOrdinaryChecks || sources.reachesCompiled(source)) return true;
  const dead = findDeadCode(stripping);
  return leftovers.some(({ node }) => !isWithin(node, dead));
}
