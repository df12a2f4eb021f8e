import type TS from 'typescript';
import { isJsxFactory } from '../edits/jsx';
import { bindingsOf, declarationsOf, referencesIn } from '../../source/syntax/bindings';
import { decoratorsOf, descendants, hasModifier, isWithin, isWritten } from '../../source/syntax/nodes';
import type { Compiler } from '../../source/syntax/compiler';
import { isHarmless } from '../../source/tracing/effects';
import type { Stripping } from './stripping';

type Uses = ReadonlyMap<TS.Node, readonly TS.Node[]>;

/** The imports, helpers, constants and types that only the contracts removed so far used. */
export function findDeadCode(stripping: Stripping, uses = usesIn(stripping)): Set<TS.Node> {
  const { ts, plan, view } = stripping;
  const imports = plan.source.statements.filter(ts.isImportDeclaration).flatMap((it) => bindingsOf(ts, it));
  const dead = new Set<TS.Node>(imports.filter((it) => view.api.of(it).kind === 'api' && !uses.has(it)));
  const gone = (): Set<TS.Node> => new Set([...plan.dropped, ...outermost(ts, dead)]);

  // First suspect all that contracts lead to, then clear what other code leads to. Helpers that call each other go too.
  repeatUntilSettled(dead, () => {
    const nodes = gone();
    for (const [declaration, references] of uses) {
      const isSuspect = references.some((it) => isWithin(it, nodes)) && !isWithin(declaration, nodes);
      if (isSuspect && isRemovable(stripping, declaration)) dead.add(declaration);
    }
  });
  repeatUntilSettled(dead, () => {
    const nodes = gone();
    for (const declaration of dead) {
      if (uses.get(declaration)?.some((it) => !isWithin(it, nodes))) dead.delete(declaration);
    }
  });
  return outermost(ts, dead);
}

/** Removes the dead code, and notes whether what is left may fail a type check. */
export function removeDeadCode(stripping: Stripping): void {
  const { ts, plan } = stripping;
  const uses = usesIn(stripping);
  for (const node of findDeadCode(stripping, uses)) plan.remove(node);

  const isLive = (node: TS.Node): boolean => !isWithin(node, plan.dropped);
  const isLeftUnread = ([declaration, references]: [TS.Node, readonly TS.Node[]]): boolean =>
    isLive(declaration) &&
    !hasModifier(ts, declaration, ts.ModifierFlags.Export) &&
    !references.every(isLive) &&
    !references.some((it) => isLive(it) && !isWritten(ts, it) && !isWithin(it, new Set([declaration])));
  const isModule = (it: TS.Node): boolean =>
    ts.isImportDeclaration(it) || ts.isExportDeclaration(it) || hasModifier(ts, it, ts.ModifierFlags.Export);
  // With its last import gone a file is a script to the type checker, and its names clash with the globals.
  plan.breaksTypes ||= [...uses].some(isLeftUnread) || !plan.source.statements.filter(isLive).some(isModule);
}

function usesIn({ ts, plan: { source } }: Stripping): Uses {
  return new Map<TS.Node, readonly TS.Node[]>([...referencesIn(ts, source), ...privateMemberUses(ts, source)]);
}

function repeatUntilSettled(set: ReadonlySet<unknown>, step: () => void): void {
  for (let size = -1; size !== set.size; step()) size = set.size;
}

/** Each `#private` or `private` member, with every access in the file to a member of that name. */
function privateMemberUses(ts: Compiler, source: TS.SourceFile): [TS.Node, TS.Node[]][] {
  const isPrivate = (node: TS.Node): node is TS.NamedDeclaration =>
    (ts.isClassElement(node) || ts.isParameter(node)) &&
    (hasModifier(ts, node, ts.ModifierFlags.Private) || (!!node.name && ts.isPrivateIdentifier(node.name)));
  const members = descendants(source, isPrivate);
  const accesses = members.length > 0 ? descendants(source, ts.isMemberName) : [];
  return members.map((member) => {
    const text = member.name?.getText();
    const isUse = ({ parent, text: name }: TS.MemberName): boolean =>
      name === text && (name.startsWith('#') ? !ts.isClassElement(parent) : ts.isPropertyAccessExpression(parent));
    return [member, accesses.filter(isUse).map(({ parent }) => parent)];
  });
}

function isRemovable(stripping: Stripping, declaration: TS.Node): boolean {
  const { ts } = stripping;
  const { name } = declaration as TS.NamedDeclaration;
  if (ts.isClassElement(declaration)) {
    // A member that is only `private` to the type checker can still be reached at run time.
    if (!name || !ts.isPrivateIdentifier(name) || decoratorsOf(ts, declaration).length > 0) return false;
    return isHarmless(stripping, declaration);
  }
  if (!name || !ts.isIdentifier(name) || isJsxFactory(stripping.view, name.text)) return false;
  const [first] = referencesIn(ts, stripping.plan.source).get(declaration) ?? [];
  return !!first && declarationsOf(ts, first).every((it) => canGo(stripping, it));
}

function canGo(stripping: Stripping, node: TS.Node): boolean {
  const { ts } = stripping;
  if (hasModifier(ts, node, ts.ModifierFlags.Export | ts.ModifierFlags.Ambient)) return false;
  if (ts.isBindingElement(node)) {
    const pattern = node.parent;
    const isPlain = ts.isObjectBindingPattern(pattern) && !pattern.elements.some((it) => it.dotDotDotToken);
    return isPlain && isHarmless(stripping, node) && canGo(stripping, pattern.parent);
  }
  if (ts.isVariableDeclaration(node)) {
    const isPlain = ts.isVariableStatement(node.parent.parent) && !(node.parent.flags & ts.NodeFlags.Using);
    return isPlain && (!node.initializer || isHarmless(stripping, node.initializer));
  }
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return isHarmless(stripping, node);
  return [
    ts.isFunctionDeclaration,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isImportClause,
    ts.isImportSpecifier,
    ts.isNamespaceImport,
    ts.isImportEqualsDeclaration,
  ].some((is) => is(node));
}

/** The nodes to remove for a set of dead bindings: a whole statement or declaration once all that it binds is dead. */
function outermost(ts: Compiler, dead: ReadonlySet<TS.Node>): Set<TS.Node> {
  const isHolder = (node: TS.Node): boolean =>
    [
      ts.isNamedImports,
      ts.isImportClause,
      ts.isImportDeclaration,
      ts.isObjectBindingPattern,
      ts.isBindingElement,
      ts.isVariableDeclaration,
      ts.isVariableDeclarationList,
      ts.isVariableStatement,
    ].some((is) => is(node));
  const climb = (node: TS.Node): TS.Node => {
    const { parent } = node;
    const siblings = ts.isObjectBindingPattern(parent) ? parent.elements.flatMap((it) => bindingsOf(ts, it)) : [];
    const isEmptied = isHolder(parent) && [...siblings, ...bindingsOf(ts, parent)].every((it) => dead.has(it));
    // A default import is its clause's name; the clause also holds the named imports.
    return isEmptied ? climb(parent) : ts.isImportClause(node) ? node.name! : node;
  };
  return new Set([...dead].map(climb));
}
