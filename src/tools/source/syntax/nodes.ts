import type TS from 'typescript';
import type { Compiler } from './compiler';

/** Every node under `root` that passes the test, in source order. */
export function descendants<T extends TS.Node>(root: TS.Node, test: (node: TS.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: TS.Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  root.forEachChild(visit);
  return found;
}

/** Whether a node is one of `containers` or lies inside one. */
export function isWithin(node: TS.Node | undefined, containers: { has(node: TS.Node): boolean }): boolean {
  while (node && !containers.has(node)) node = node.parent;
  return node !== undefined;
}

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

/** Whether a declaration has any of the modifiers in `flags`. */
export function hasModifier(ts: Compiler, node: TS.Node, flags: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as TS.Declaration) & flags) !== 0;
}

/** The decorators on a node, top to bottom. */
export function decoratorsOf(ts: Compiler, node: TS.Node): readonly TS.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

/** A property's name as it is known at run time; a computed one as it is written. */
export function nameOf(ts: Compiler, name: TS.PropertyName): string {
  if (!ts.isComputedPropertyName(name)) return name.text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : name.getText();
}

/** The name that a class or function has at run time. */
export function runtimeName(ts: Compiler, node: TS.Node & { name?: TS.Node }): string {
  if (node.name) return node.name.getText();
  const { parent } = wrapperOf(ts, node);
  if (ts.isVariableDeclaration(parent)) return parent.name.getText();
  return ts.isClassDeclaration(node) ? 'default' : '(anonymous)';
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

/** Whether evaluating `root` evaluates a node that passes the test. Function bodies run later, so they do not count. */
export function evaluates(ts: Compiler, root: TS.Node, test: (node: TS.Node) => boolean): boolean {
  if (ts.isFunctionLike(root)) return false;
  return test(root) || root.forEachChild((child) => evaluates(ts, child, test)) === true;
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

/** A getter or setter and its other half, in source order. */
export function halvesOf(ts: Compiler, half: TS.AccessorDeclaration): TS.AccessorDeclaration[] {
  const key = (it: TS.AccessorDeclaration): string =>
    `${ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Static} ${it.name.getText()}`;
  return (half.parent as TS.ClassLikeDeclaration).members.filter(ts.isAccessor).filter((it) => key(it) === key(half));
}

/** What a class extends. */
export function baseOf(ts: Compiler, node: TS.ClassLikeDeclaration): TS.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** The parameters that take an argument, which `this` does not. */
export function positional(parameters: readonly TS.ParameterDeclaration[]): TS.ParameterDeclaration[] {
  return parameters.filter(({ name }) => name.getText() !== 'this');
}

/** The value in `key: value` or its shorthand; undefined for a spread, a method, a getter or a setter. */
export function propertyValue(ts: Compiler, property: TS.ObjectLiteralElement): TS.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** The body of a function, if the node is one. */
export function bodyOf(ts: Compiler, node: TS.Node | undefined): TS.ConciseBody | undefined {
  return node && ts.isFunctionLike(node) ? (node as TS.FunctionLikeDeclaration).body : undefined;
}

/** What a body returns, if returning it is all that it does. */
export function soleResult(ts: Compiler, body: TS.ConciseBody): TS.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}
