import type TS from 'typescript';
import { declarationsOf, referencesIn } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { bindingsOf, hasModifier, isTypeDeclaration } from '../../source/syntax/declarations';
import { dottedName } from '../../source/syntax/expressions';
import { contains, SKIP, walk } from '../../source/syntax/walk';
import { isHarmless } from '../../source/tracing/effects';
import { jsxFactoriesOf } from '../../source/tracing/jsx';
import { apiPathOf } from '../../source/tracing/values';
import type { Stripping } from './stripping';

/** The imports, helpers, constants and types that only the contracts removed so far used. */
export function findDeadCode(stripping: Stripping): Set<TS.Node> {
  const { ts, view } = stripping;
  const { source } = view;
  const isEval = (node: TS.Node): boolean => ts.isCallExpression(node) && dottedName(ts, node.expression) === 'eval';
  // A direct `eval` may use any name.
  const isOpenToEval = source.text.includes('eval') && contains(source, isEval);
  const imports = source.statements.filter(ts.isImportDeclaration).flatMap((it) => bindingsOf(ts, it));
  const unused = imports.filter((it) => !referencesIn(ts, source).has(it) && apiPathOf(view, it) !== undefined);

  // First suspect all that contracts lead to, then clear what other code leads to. Helpers that call each other go too.
  const dead = suspects(
    stripping,
    (it) => isRemovable(stripping, it) && (!isOpenToEval || apiPathOf(view, it) !== undefined),
  );
  clearUsed(stripping, dead);
  return outermost(ts, new Set([...dead, ...unused]));
}

/** Each declaration that could go, and that dropped code leads to through others that could. */
function suspects({ ts, view, plan }: Stripping, canGo: (declaration: TS.Node) => boolean): Set<TS.Node> {
  const verdicts = new Map<TS.Node, boolean>();
  const found = new Set<TS.Node>();
  const searched = new Set(plan.dropped);
  for (const root of searched) {
    walk(root, (node) => {
      if (node !== root && searched.has(node)) return SKIP;
      for (const declaration of ts.isMemberName(node) ? declarationsOf(ts, node, view.source) : []) {
        if (!cached(verdicts, declaration, () => canGo(declaration))) continue;
        found.add(declaration);
        searched.add(variableHolding(ts, declaration));
      }
      return undefined;
    });
  }
  return found;
}

/** Takes out of `dead` whatever the code that stays leads to. */
function clearUsed({ ts, view, plan }: Stripping, dead: Set<TS.Node>): void {
  if (dead.size === 0) return;
  const isGone = (node: TS.Node): boolean =>
    ts.isVariableDeclaration(node) ? bindsOnly(ts, node, dead) : dead.has(node);
  const live = new Set<TS.Node>([view.source]);
  for (const root of live) {
    walk(root, (node) => {
      if (plan.dropped.has(node) || (node !== root && (live.has(node) || isGone(node)))) return SKIP;
      for (const declaration of ts.isMemberName(node) ? declarationsOf(ts, node, view.source) : []) {
        if (dead.delete(declaration)) live.add(declaration).add(variableHolding(ts, declaration));
      }
      return undefined;
    });
  }
}

/** A name in a pattern needs the value that the whole pattern takes apart. */
function variableHolding(ts: Compiler, declaration: TS.Node): TS.Node {
  return ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
}

function bindsOnly(ts: Compiler, node: TS.Node, dead: ReadonlySet<TS.Node>): boolean {
  const bindings = bindingsOf(ts, node);
  return bindings.length > 0 && bindings.every((it) => dead.has(it));
}

function isRemovable(stripping: Stripping, declaration: TS.Node): boolean {
  const { ts, view } = stripping;
  const { name } = declaration as TS.NamedDeclaration;
  // A member that is only `private` to the type checker can still be reached at run time.
  if (name && ts.isPrivateIdentifier(name)) return isRemovableMember(stripping, declaration);
  if (!name || !ts.isIdentifier(name) || jsxFactoriesOf(view, view.source).has(name.text)) return false;
  const [firstUse] = referencesIn(ts, view.source).get(declaration)!;
  return declarationsOf(ts, firstUse!, view.source).every((it) => canGo(stripping, it));
}

function isRemovableMember({ ts, view, plan }: Stripping, member: TS.Node): boolean {
  const decorators = (ts.canHaveDecorators(member) && ts.getDecorators(member)) || [];
  if (decorators.length > 0 || plan.decorated.has(member)) return false;
  return !ts.isPropertyDeclaration(member) || !member.initializer || isHarmless(view, member.initializer);
}

function canGo(stripping: Stripping, node: TS.Node): boolean {
  const { ts, view } = stripping;
  if (hasModifier(ts, node, ts.ModifierFlags.Export | ts.ModifierFlags.Ambient)) return false;
  if (ts.isBindingElement(node)) {
    const pattern = node.parent;
    const isPlain = ts.isObjectBindingPattern(pattern) && !pattern.elements.at(-1)!.dotDotDotToken;
    return isPlain && isHarmless(view, node) && canGo(stripping, pattern.parent);
  }
  if (ts.isVariableDeclaration(node)) {
    const statement = node.parent.parent;
    const isPlain = ts.isVariableStatement(statement) && 'statements' in statement.parent;
    return (
      isPlain && !(node.parent.flags & ts.NodeFlags.Using) && (!node.initializer || isHarmless(view, node.initializer))
    );
  }
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return isHarmless(view, node);
  if (isTypeDeclaration(ts, node)) return !ts.isTypeParameterDeclaration(node);
  return [
    ts.isFunctionDeclaration,
    ts.isImportClause,
    ts.isImportSpecifier,
    ts.isNamespaceImport,
    ts.isImportEqualsDeclaration,
  ].some((is) => is(node));
}

/** The nodes to remove for a set of dead bindings: a whole statement or declaration once all that it binds is dead. */
function outermost(ts: Compiler, dead: ReadonlySet<TS.Node>): Set<TS.Node> {
  const holders = [
    ts.isNamedImports,
    ts.isImportClause,
    ts.isImportDeclaration,
    ts.isObjectBindingPattern,
    ts.isBindingElement,
    ts.isVariableDeclaration,
    ts.isVariableDeclarationList,
    ts.isVariableStatement,
  ];
  const emptied = new Map<TS.Node, boolean>();
  const climb = (node: TS.Node): TS.Node => {
    const { parent } = node;
    if (cached(emptied, parent, () => holders.some((is) => is(parent)) && bindsOnly(ts, parent, dead)))
      return climb(parent);
    // A default import is its clause's name; the clause also holds the named imports.
    return ts.isImportClause(node) ? node.name! : node;
  };
  return new Set([...dead].map(climb));
}
