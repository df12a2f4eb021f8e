import type TS from 'typescript';
import { decoratorsOf, halvesOf } from '../../source/syntax/nodes';
import type { Edit, Plan } from './plan';
import type { FileView } from '../../source/project';

type Decorated = TS.ClassLikeDeclaration | TS.ClassElement;

/** Adds a decorator, without making the compiler evaluate types that it left alone before. */
export function decorate(view: FileView, plan: Plan, edit: Omit<Edit & { kind: 'decorate' }, 'kind'>): void {
  const { ts } = view.api;
  const isFirst = !plan.edits.some(({ kind, node }) => kind === 'decorate' && node === edit.node);
  plan.edits.push({ kind: 'decorate', ...edit });
  if (!isFirst || !view.compilerOptions().emitDecoratorMetadata) return;
  if (decoratorsBehindMetadata(view, edit.node).length > 0) return;
  for (const { type } of serialized(view, edit.node)) {
    if (type && !ts.isToken(type) && !ts.isTypePredicateNode(type) && !ts.isThisTypeNode(type)) {
      plan.edits.push({ kind: 'hideType', node: type });
    }
  }
}

/** The decorators that make `emitDecoratorMetadata` write out the types of a class or member. */
export function decoratorsBehindMetadata(view: FileView, node: Decorated): TS.Decorator[] {
  return [...new Set([node, ...serialized(view, node)])].flatMap((it) => decoratorsOf(view.api.ts, it));
}

/** The declarations whose types go into the metadata of a class or member. */
export function serialized(view: FileView, node: Decorated): (TS.Node & { type?: TS.TypeNode })[] {
  const { ts } = view.api;
  if (ts.isClassLike(node)) return node.members.filter(ts.isConstructorDeclaration).flatMap((it) => [...it.parameters]);
  if (ts.isAccessor(node)) return halvesOf(ts, node).flatMap((half) => [half, ...half.parameters]);
  return ts.isMethodDeclaration(node) ? [node, ...node.parameters] : [node];
}
