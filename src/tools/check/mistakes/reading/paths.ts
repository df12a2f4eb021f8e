// Predicates and bodies have their own names for the object and the arguments. A path is the same in all of them.
import type TS from 'typescript';
import { declarationsOf, isConstant } from '../../../source/syntax/bindings';
import type { Compiler } from '../../../source/syntax/compiler';
import { nameOf, positional } from '../../../source/syntax/declarations';
import { isAccess, unwrapped } from '../../../source/syntax/expressions';
import { isWithin } from '../../../source/syntax/walk';

/** A way to a value from the inputs of a call: `['self', 'items', 'length']`, `['args', '0']`, `['old']`. */
export type Path = readonly string[];

/** The step of a path whose key is computed. */
export const ANY_KEY = '*';

/** What a function is given at each position. */
export type Inputs = (position: number) => Path | undefined;

/** A function, and what it is called with. Its `this` is the object. */
export interface Scope {
  readonly code: TS.FunctionLikeDeclaration | undefined;
  readonly inputs: Inputs;
}

/** What an expression reads. */
export interface Reference {
  readonly path: Path;
  /** False if a key is computed, or a default may stand in for the value. */
  readonly isExact: boolean;
}

/** The inputs of a function that gets the arguments of the call as they are. */
export const argumentsOfCall = (position: number): Path => ['args', String(position)];

/** The input that an expression reads, if reading one is all that it does. */
export function referenceAt(ts: Compiler, scope: Scope, expression: TS.Expression): Reference | undefined {
  const node = unwrapped(ts, expression);
  if (isAccess(ts, node)) return step(referenceAt(ts, scope, node.expression), keyOf(ts, node));
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    return ownerOfThis(ts, node) === scope.code ? { path: ['self'], isExact: true } : undefined;
  }
  const [declaration] = ts.isIdentifier(node) ? declarationsOf(ts, node) : [];
  return declaration && declaration.end <= node.pos ? referenceHeldBy(ts, scope, declaration) : undefined;
}

/** The input that a parameter, or a constant of the function, holds. */
export function referenceHeldBy(ts: Compiler, scope: Scope, declaration: TS.Node): Reference | undefined {
  const { code, inputs } = scope;
  if (!code || !isWithin(declaration, new Set([code])) || !isConstant(ts, declaration)) return undefined;
  if (ts.isVariableDeclaration(declaration)) {
    return declaration.initializer && referenceAt(ts, scope, declaration.initializer);
  }
  if (!(ts.isParameter(declaration) || ts.isBindingElement(declaration)) || declaration.dotDotDotToken)
    return undefined;
  let found: Reference | undefined;
  if (ts.isBindingElement(declaration)) {
    const { parent: pattern, propertyName = declaration.name as TS.Identifier } = declaration;
    const key = ts.isArrayBindingPattern(pattern)
      ? String(pattern.elements.indexOf(declaration))
      : nameOf(ts, propertyName);
    found = step(referenceHeldBy(ts, scope, pattern.parent), key.startsWith('[') ? ANY_KEY : key);
  } else if (declaration.parent === code) {
    const path = inputs(positional(code.parameters).indexOf(declaration));
    found = path && { path, isExact: true };
  }
  return found && declaration.initializer ? { ...found, isExact: false } : found;
}

/** The key that `a.b` or `a[b]` reads. */
export function keyOf(ts: Compiler, access: TS.AccessExpression): string {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : ANY_KEY;
}

/** Whether a path is `start`, or goes on from it. */
export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((key, index) => key === path[index]);
}

/** Whether two paths are the same. */
export function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** The function or member whose `this` a node sees. */
export function ownerOfThis(ts: Compiler, node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (it) => ts.isClassElement(it) || (ts.isFunctionLike(it) && !ts.isArrowFunction(it)),
  );
}

function step(from: Reference | undefined, key: string): Reference | undefined {
  return from && { path: [...from.path, key], isExact: from.isExact && key !== ANY_KEY };
}
