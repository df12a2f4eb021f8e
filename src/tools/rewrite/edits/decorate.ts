import type TS from 'typescript';
import type { FileView } from '../../source/project';
import type { Compiler } from '../../source/syntax/compiler';
import { decoratorsOf, halvesOf } from '../../source/syntax/declarations';
import { type Code, code } from './code';
import type { Decorated, Plan } from './plan';

/** Adds a decorator, without making the compiler evaluate types that it left alone before. */
export function decorate(view: FileView, plan: Plan, node: Decorated, decorator: Code, above?: TS.Decorator): void {
  const { ts, sources } = view;
  const isFirst = !plan.decorated.has(node) && decoratorsBehindMetadata(ts, node).length === 0;
  plan.decorate(node, decorator, above);
  if (!isFirst || !sources.optionsAt(node).emitDecoratorMetadata) return;
  for (const { type } of serialized(ts, node)) {
    // The type may be a class that is not defined yet. This one means the same, and its metadata is `Object`.
    if (type && !ts.isToken(type) && !ts.isTypePredicateNode(type) && !ts.isThisTypeNode(type)) {
      plan.replace(type, code`[${type}][0]`);
    }
  }
}

/** The decorators that make `emitDecoratorMetadata` write out the types of a class or member. */
export function decoratorsBehindMetadata(ts: Compiler, node: Decorated): TS.Decorator[] {
  return [...new Set([node, ...serialized(ts, node)])].flatMap((it) => decoratorsOf(ts, it));
}

/** The declarations whose types go into the metadata of a class or member. */
export function serialized(ts: Compiler, node: Decorated): (TS.Node & { type?: TS.TypeNode })[] {
  if (ts.isClassLike(node)) return node.members.filter(ts.isConstructorDeclaration).flatMap((it) => [...it.parameters]);
  if (ts.isAccessor(node)) return halvesOf(ts, node).flatMap((half) => [half, ...half.parameters]);
  return ts.isMethodDeclaration(node) ? [node, ...node.parameters] : [node];
}
