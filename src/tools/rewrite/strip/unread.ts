import type TS from 'typescript';
import { referencesIn } from '../../source/syntax/bindings';
import { groupBy } from '../../source/syntax/collections';
import { hasModifier } from '../../source/syntax/declarations';
import { isWritten } from '../../source/syntax/expressions';
import { descendants, isWithin } from '../../source/syntax/walk';
import type { Stripping } from './stripping';

/** Whether what is left of a file may fail a type check because of what is no longer in it. */
export function leavesTypeErrors(stripping: Stripping): boolean {
  const { ts, plan } = stripping;
  const isModule = (it: TS.Node): boolean =>
    ts.isImportDeclaration(it) ||
    ts.isExportDeclaration(it) ||
    ts.isExportAssignment(it) ||
    hasModifier(ts, it, ts.ModifierFlags.Export);
  // With its last import gone a file is a script to the type checker, and its names clash with the globals.
  if (!plan.source.statements.some((it) => !plan.dropped.has(it) && isModule(it))) return true;

  const isLive = (node: TS.Node): boolean => !isWithin(node, plan.dropped);
  const isRead = (use: TS.Node): boolean => {
    const isMember = ts.isPropertyAccessExpression(use.parent) && use.parent.name === use;
    return isLive(use) && !isWritten(ts, isMember ? use.parent : use);
  };
  // What `noUnusedLocals` and `noUnusedParameters` would report.
  const isLeftUnread = ([declaration, uses]: readonly [TS.Node, readonly TS.Node[]]): boolean =>
    !uses.some((it) => isRead(it) && !(declaration.pos <= it.pos && it.end <= declaration.end)) &&
    isLive(declaration) &&
    !hasModifier(ts, declaration, ts.ModifierFlags.Export) &&
    !uses.every(isLive);
  return [...referencesIn(ts, plan.source), ...privateMemberUses(stripping)].some(isLeftUnread);
}

/** Each `private` member, with every access in its class to a member of that name. */
function privateMemberUses({ ts, plan }: Stripping): (readonly [TS.Node, readonly TS.Node[]])[] {
  const isPrivate = (node: TS.Node): node is TS.NamedDeclaration =>
    (ts.isClassElement(node) || ts.isParameter(node)) && hasModifier(ts, node, ts.ModifierFlags.Private);
  const byClass = groupBy(descendants(plan.source, isPrivate), (member) => ts.findAncestor(member, ts.isClassLike));
  return [...byClass].flatMap(([owner, members]) => {
    const accessed = descendants(owner ?? plan.source, ts.isPropertyAccessExpression).map(({ name }) => name);
    const byName = groupBy(accessed, ({ text }) => text);
    return members.map((member) => [member, byName.get(member.name?.getText(plan.source) ?? '') ?? []] as const);
  });
}
