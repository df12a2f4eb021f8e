import type TS from 'typescript';
import { isAssignment, unwrapped, wrapperOf } from '../../source/syntax/nodes';
import type { Compiler } from '../../source/syntax/compiler';
import { type Remainder, remainderOf } from '../edits/plan';
import type { Stripping } from './stripping';

/** Replaces a call with a part of its first argument, in brackets only where the meaning needs them. */
export function unwrap(stripping: Stripping, call: TS.CallExpression, remainder: Remainder): void {
  const { plan } = stripping;
  const inner = remainderOf(call, remainder);
  const returnType = inner === call.arguments[0] ? undefined : (inner.parent as TS.ArrowFunction).type;
  for (const node of [call.expression, ...(call.typeArguments ?? []), ...call.arguments.slice(1), returnType]) {
    if (node) plan.dropped.add(node);
  }
  // Type arguments gave the result its type, and a function's body does not see the narrowing around it.
  plan.breaksTypes ||= !!(call.typeArguments ?? returnType) || remainder === 'block';
  plan.edits.push({ kind: 'unwrap', node: call, remainder, brackets: bracketsFor(stripping, call, remainder) });
}

function bracketsFor(
  { ts, view }: Stripping,
  call: TS.CallExpression,
  remainder: Remainder,
): 'none' | 'plain' | 'detached' {
  if (remainder === 'block') return 'none';
  const inner = remainderOf(call, remainder) as TS.Expression;
  const core = unwrapped(ts, inner);
  // Another call of the library's may be unwrapped in turn, into any kind of expression.
  const mayChange = ts.isCallExpression(core) && view.api.apiPath(core.expression) !== undefined;
  const isMember = mayChange || ts.isPropertyAccessExpression(core) || ts.isElementAccessExpression(core);
  if (isMember && (remainder === 'call' || isCallee(ts, wrapperOf(ts, call)))) return 'detached';

  // The line breaks of a call stay, and none may follow `return` or come before `!` or `as`.
  const breaksLine = (from: number, to: number): boolean => /[\r\n]/.test(call.getSourceFile().text.slice(from, to));
  const breaksBefore = breaksLine(call.getStart(), inner.getStart());
  const isTight =
    (ts.isIdentifier(inner) ||
      ts.isPropertyAccessExpression(inner) ||
      ts.isElementAccessExpression(inner) ||
      ts.isCallExpression(inner) ||
      ts.isParenthesizedExpression(inner)) &&
    !mayChange &&
    !ts.isOptionalChain(inner) &&
    !/^(?:\{|(?:function|class|async)\b)/.test(inner.getText());
  if (isTight && !breaksBefore && !breaksLine(inner.end, call.end)) return 'none';
  // Minifiers keep the brackets around a function, so none are added where any expression may stand.
  const takesAnything = holdsAnyExpression(ts, call) || (ts.isReturnStatement(call.parent) && !breaksBefore);
  return takesAnything && (remainder === 'argument' || remainder === 'body') ? 'none' : 'plain';
}

function isCallee(ts: Compiler, node: TS.Node): boolean {
  const { parent } = node;
  return ts.isCallExpression(parent) ? parent.expression === node : ts.isTaggedTemplateExpression(parent);
}

function holdsAnyExpression(ts: Compiler, node: TS.Expression): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  if (isAssignment(ts, parent)) return parent.right === node;
  return (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isParenthesizedExpression(parent)
  );
}
