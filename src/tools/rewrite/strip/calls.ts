import type TS from 'typescript';
import { entryOf, isAlways } from '../../source/contracts/clauses';
import { interfaceOf } from '../../source/contracts/interfaces';
import type { Compiler } from '../../source/syntax/compiler';
import { isVar } from '../../source/syntax/declarations';
import { isEffect, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { evaluates } from '../../source/syntax/walk';
import { hasField, noteOf } from '../../source/tracing/notes';
import { code } from '../edits/code';
import { markPure, removeStatement } from '../edits/common';
import type { Stripping } from './stripping';
import { unwrap } from './unwrap';

/** How each of the library's plain functions is stripped. `unchecked` has to wait until all these are done. */
export const CALLS: ReadonlyMap<string | undefined, (stripping: Stripping, call: TS.CallExpression) => void> = new Map([
  ['assert', stripAssert],
  ['defined', stripDefined],
  ['withContract', stripWithContract],
  ['interfaceContract', stripInterfaceContract],
]);

function stripAssert(stripping: Stripping, call: TS.CallExpression): void {
  const { ts, view, plan } = stripping;
  const condition = call.arguments[0]!;
  const always = isAlways(view, call, 1);
  if (always === undefined) stripping.warnUnreadable(call, 'assert');
  // The assignments that came with a note are no effect of the user's.
  const note = noteOf(ts, call);
  const suspects = note && !hasField(ts, note, 'hasEffect') ? [] : call.arguments;
  if (always !== false || warnOfEffect(stripping, call, 'assert', suspects)) {
    plan.kept++;
    if (always) stripping.inliner?.takeAssert(call);
    return;
  }
  plan.removed++;
  plan.breaksTypes ||= mayNarrow(ts, condition);
  const { parent } = wrapperOf(ts, call);
  if (ts.isExpressionStatement(parent)) removeStatement(plan, parent);
  else plan.replace(call, ts.isArrowFunction(call.parent) ? code`{}` : code`(void 0)`);
}

/** Warns, and says so, if a call has to stay because the arguments that would go with it change something. */
function warnOfEffect(stripping: Stripping, call: TS.Node, name: string, args: readonly TS.Node[]): boolean {
  const { ts } = stripping;
  if (!args.some((argument) => evaluates(ts, argument, (node) => isEffect(ts, node)))) return false;
  stripping.warnKept(
    call,
    `This '${name}' is not stripped, because an argument assigns, deletes, awaits or yields. Move that out of the call.`,
  );
  return true;
}

function mayNarrow(ts: Compiler, condition: TS.Expression): boolean {
  const operands = [condition];
  for (const operand of operands) {
    const node = unwrapped(ts, operand);
    if (!ts.isBinaryExpression(node)) return true;
    const operator = ts.tokenToString(node.operatorToken.kind)!;
    if (operator === '&&' || operator === '||') operands.push(node.left, node.right);
    else if (!['<', '<=', '>', '>='].includes(operator)) return true;
  }
  return false;
}

function stripDefined(stripping: Stripping, call: TS.CallExpression): void {
  if (warnOfEffect(stripping, call, 'defined', call.arguments.slice(1))) {
    stripping.plan.kept++;
    return;
  }
  stripping.plan.removed++;
  unwrap(stripping, call, call.arguments[0]!, 'nonNull');
}

function stripWithContract(stripping: Stripping, call: TS.CallExpression): void {
  const clauses = call.arguments.slice(1, noteOf(stripping.ts, call) && -1);
  const entries = clauses.map((argument) => entryOf(stripping.view, argument));
  for (const entry of entries) stripping.settle(entry);
  if (entries.some((entry) => stripping.bindsAny(entry))) stripping.inliner?.leaveFunction(call);
  else unwrap(stripping, call, call.arguments[0]!);
}

/** The call itself stays, for whoever still obeys it, and is marked so that a bundler drops it if nobody does. */
function stripInterfaceContract(stripping: Stripping, call: TS.CallExpression): void {
  const { ts, view, plan } = stripping;
  const contract = interfaceOf(view, call);
  for (const { node, entries } of contract?.members ?? []) {
    for (const entry of entries) stripping.settle(entry);
    const emptied = ts.isObjectLiteralElement(node) && !entries.some((entry) => stripping.bindsAny(entry));
    if (emptied && !plan.dropped.has(node)) plan.remove(node);
  }
  for (const entry of contract?.invariants ?? []) stripping.settle(entry);
  markPure(plan, call);
}

/** Replaces `unchecked(run)` with what `run` does, written as plainly as keeps its meaning. */
export function stripUnchecked(stripping: Stripping, call: TS.CallExpression): void {
  const { ts, plan } = stripping;
  const run = call.arguments[0]!;
  const isPlainArrow = ts.isArrowFunction(run) && !run.modifiers && !run.typeParameters && run.parameters.length === 0;
  if (!isPlainArrow || plan.dropped.has(run.body)) return unwrap(stripping, call, run, 'called');
  if (!ts.isBlock(run.body)) return unwrap(stripping, call, run.body);
  const needsFunction = (node: TS.Node): boolean =>
    ts.isReturnStatement(node) ||
    ts.isLabeledStatement(node) ||
    node.forEachChild(ts.isFunctionDeclaration) === true ||
    isVar(ts, node);
  const canBeBlock = ts.isExpressionStatement(call.parent) && !evaluates(ts, run.body, needsFunction);
  if (!canBeBlock) return unwrap(stripping, call, run, 'called');
  plan.replace(call.parent, code`${run.body}`);
  // A function's body did not see the narrowing around it.
  plan.breaksTypes = true;
}
