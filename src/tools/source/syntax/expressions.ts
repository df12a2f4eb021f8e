import type TS from 'typescript';
import type { Compiler } from './compiler';

/** Whether a node only wraps an expression in parentheses or type syntax. */
export function isWrapper(ts: Compiler, node: TS.Node): node is TS.Node & { expression: TS.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

/** An expression without the parentheses and type syntax around it. */
export function unwrapped(ts: Compiler, node: TS.Expression): TS.Expression {
  return isWrapper(ts, node) ? unwrapped(ts, node.expression) : node;
}

/** The outermost parentheses or type syntax around an expression; the expression itself if there are none. */
export function wrapperOf(ts: Compiler, node: TS.Node): TS.Node {
  return isWrapper(ts, node.parent) ? wrapperOf(ts, node.parent) : node;
}

/** Whether a node is `=`, `+=` or the like. */
export function isAssignment(ts: Compiler, node: TS.Node): node is TS.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether a node is `++` or `--`. */
function isIncrement(ts: Compiler, node: TS.Node): boolean {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
  );
}

/** Whether an expression is assigned to, alone or as part of a pattern. */
export function isWritten(ts: Compiler, node: TS.Node): boolean {
  const { parent } = node;
  if (isAssignment(ts, parent)) return parent.left === node;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const inPattern =
    isWrapper(ts, parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isSpreadElement(parent);
  return inPattern ? isWritten(ts, parent) : isIncrement(ts, parent);
}

/** Whether a node plainly changes state or gives up control. */
export function isEffect(ts: Compiler, node: TS.Node): boolean {
  return (
    isAssignment(ts, node) ||
    isIncrement(ts, node) ||
    ts.isDeleteExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node)
  );
}

/** The value in `key: value` or its shorthand; undefined for a spread, a method, a getter or a setter. */
export function propertyValue(ts: Compiler, property: TS.ObjectLiteralElement): TS.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** Whether a node is `a.b` or `a[b]`. */
export function isAccess(ts: Compiler, node: TS.Node): node is TS.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** Whether a node is `import('x')`. */
export function isDynamicImport(ts: Compiler, node: TS.Node): node is TS.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

/** The specifier in `require('x')` or `await import('x')`. */
export function loadedSpecifier(ts: Compiler, node: TS.Node): TS.Expression | undefined {
  if (ts.isAwaitExpression(node)) {
    return isDynamicImport(ts, node.expression) ? node.expression.arguments[0] : undefined;
  }
  return ts.isCallExpression(node) && dottedName(ts, node.expression) === 'require' ? node.arguments[0] : undefined;
}

/** 'a.b.c' for an expression that is only that. */
export function dottedName(ts: Compiler, node: TS.Node): string | undefined {
  let path = '';
  for (; ts.isPropertyAccessExpression(node); node = node.expression) path = `.${node.name.text}${path}`;
  if (ts.isMetaProperty(node)) return node.getText() + path;
  return ts.isIdentifier(node) ? node.text + path : undefined;
}
