// Generated code can nest thousands deep, so nothing here recurs.
import type TS from 'typescript';
import type { Compiler } from './compiler';

/** What a visitor returns to pass over all that is inside a node. */
export const SKIP = Symbol('skip');

/** Is shown each node before those inside it. */
export type Visitor = (node: TS.Node) => typeof SKIP | void;

/** Visits `root` and all that is inside it, in source order. */
export function walk(root: TS.Node, visit: Visitor, inside = childrenOf): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === SKIP) continue;
    const children = inside(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
  }
}

/** The nodes directly inside a node, in source order. */
export function childrenOf(node: TS.Node): TS.Node[] {
  const children: TS.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Every node that passes the test, `root` included, in source order. */
export function descendants<T extends TS.Node>(root: TS.Node, test: (node: TS.Node) => node is T): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
  });
  return found;
}

/** Whether any node passes the test, `root` included. */
export function contains(root: TS.Node, test: (node: TS.Node) => boolean, inside = childrenOf): boolean {
  let found = false;
  const visit: Visitor = (node) => {
    found ||= test(node);
    return found ? SKIP : undefined;
  };
  walk(root, visit, inside);
  return found;
}

/** Like `walk`, but only over what runs when `root` does. */
export function walkEvaluated(ts: Compiler, root: TS.Node, visit: Visitor): void {
  walk(root, visit, (node) => evaluatedIn(ts, node));
}

/** Whether evaluating `root` evaluates a node that passes the test. */
export function evaluates(ts: Compiler, root: TS.Node, test: (node: TS.Node) => boolean): boolean {
  return contains(root, test, (node) => evaluatedIn(ts, node));
}

/** Types never run. A function's body and an instance field's value run later, unlike their decorators and keys. */
function evaluatedIn(ts: Compiler, node: TS.Node): TS.Node[] {
  const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
  const isImplemented = ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword;
  if (isType || isImplemented || ts.isInterfaceDeclaration(node)) return [];
  const isInstanceField =
    ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
  if (!isInstanceField && !ts.isFunctionLike(node) && !ts.isParameter(node)) return childrenOf(node);
  return childrenOf(node).filter((it) => ts.isDecorator(it) || ts.isComputedPropertyName(it) || ts.isParameter(it));
}

/** Whether a node is one of `containers` or lies inside one. */
export function isWithin(node: TS.Node | undefined, containers: { has(node: TS.Node): boolean }): boolean {
  while (node && !containers.has(node)) node = node.parent;
  return node !== undefined;
}

/** Identifies a node across two trees of the same text. */
export function placeOf({ kind, pos, end }: TS.Node): string {
  return `${kind} ${pos} ${end}`;
}
