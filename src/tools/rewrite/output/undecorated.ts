// When TypeScript lowers static fields, it asks whether the class had a decorator in the source. If so, it leaves `this` and
// `super` in them to the lowering of decorators, which passes over a class that has lost its last one.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { decoratorsOf, isStaticMember } from '../../source/syntax/declarations';
import { contains } from '../../source/syntax/walk';

/** Makes a rewritten class pass for one that never had a decorator, where that matters. */
export function forgetDecorators(ts: Compiler, options: TS.CompilerOptions, node: TS.ClassLikeDeclaration): void {
  const original = ts.getOriginalNode(node) as TS.ClassLikeDeclaration;
  const hasLostThem = decoratorsOf(ts, original).length > 0 && decoratorsOf(ts, node).length === 0;
  if (!hasLostThem || options.experimentalDecorators) return;
  const isReceiver = ({ kind }: TS.Node): boolean =>
    kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
  const isInitializer = (member: TS.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) || (ts.isPropertyDeclaration(member) && isStaticMember(ts, member));
  if (!original.members.some((member) => isInitializer(member) && contains(member, isReceiver))) return;

  // An heir of the source's node has its symbol and, once there is one, its id. Both are internal, as is the cache.
  (ts as unknown as { getNodeId(node: TS.Node): number }).getNodeId(original);
  const modifiers = ts.factory.createNodeArray(original.modifiers!.filter(ts.isModifier));
  ts.setOriginalNode(node, Object.assign(Object.create(original) as TS.Node, { modifiers, modifierFlagsCache: 0 }));
}
