import type TS from 'typescript';
import { isJavaScript } from '../../source/files/paths';
import type { Compiler } from '../../source/syntax/compiler';
import { isAccess, isAssignment, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { apiPathOf } from '../../source/tracing/values';
import { type Code, code } from '../edits/code';
import type { Stripping } from './stripping';

/** What becomes of the part of a call that is left: it is called, or it is asserted not to be null. */
type Suffix = 'called' | 'nonNull';

const MAX_DEPTH_OF_TYPE_SYNTAX = 100;

/** Replaces a call with a part of its first argument, in brackets only where the meaning needs them. */
export function unwrap(stripping: Stripping, call: TS.CallExpression, inner: TS.Expression, suffix?: Suffix): void {
  const { ts, plan } = stripping;
  const isCalled = isCallee(ts, wrapperOf(ts, call));
  const kept = bracketed(stripping, call, inner, suffix, isCalled || suffix === 'called');
  // Under CommonJS, tsc would call `imported!()` with its module as `this`.
  const assertsNonNull =
    suffix === 'nonNull' && !isCalled && !isJavaScript(plan.source.fileName) && !isDeeplyNested(call);
  plan.replace(call, code`${kept}${suffix === 'called' ? '()' : assertsNonNull ? '!' : ''}`);

  const returnType = inner !== call.arguments[0] && (inner.parent as TS.ArrowFunction).type;
  plan.breaksTypes ||= !!call.typeArguments || !!returnType || (suffix === 'nonNull' && !assertsNonNull);
}

/** tsc recurs down to any type syntax, and so could run out of stack on an expression that it compiled without. */
function isDeeplyNested(node: TS.Node): boolean {
  let depth = 0;
  for (let outer = node.parent; outer && depth < MAX_DEPTH_OF_TYPE_SYNTAX; outer = outer.parent) depth++;
  return depth === MAX_DEPTH_OF_TYPE_SYNTAX;
}

function bracketed(
  { ts, view }: Stripping,
  call: TS.CallExpression,
  inner: TS.Expression,
  suffix: Suffix | undefined,
  isCalled: boolean,
): Code {
  const { source } = view;
  const core = unwrapped(ts, inner);
  // Another call of the library's may be unwrapped in turn, into any kind of expression.
  const mayChange = ts.isCallExpression(core) && apiPathOf(view, core.expression) !== undefined;
  // This is called without its owner as `this`.
  if (isCalled && (mayChange || isAccess(ts, core))) return code`(0, ${inner})`;

  // The line breaks of a call stay, and none may follow `return` or come before `!` or `as`.
  const breaksLine = (from: number, to: number): boolean => /[\r\n]/.test(source.text.slice(from, to));
  const breaksBefore = breaksLine(call.getStart(source), inner.getStart(source));
  const looksLikeStatement = /^(?:\{|@|(?:async\s+)?function\b|class\b)/.test(inner.getText(source));
  const isTight =
    (ts.isIdentifier(inner) ||
      isAccess(ts, inner) ||
      ts.isCallExpression(inner) ||
      ts.isParenthesizedExpression(inner)) &&
    !mayChange &&
    !ts.isOptionalChain(inner) &&
    !looksLikeStatement;
  if (isTight && !breaksBefore && !breaksLine(inner.end, call.end)) return code`${inner}`;

  // Minifiers keep the brackets around a function, so none are added where any expression may stand.
  const takesAnything =
    holdsAnyExpression(ts, call) ||
    (ts.isReturnStatement(call.parent) && !breaksBefore) ||
    (ts.isExportAssignment(call.parent) && !mayChange && !looksLikeStatement);
  return takesAnything && !suffix ? code`${inner}` : code`(${inner})`;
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
