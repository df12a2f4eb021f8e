import type TS from 'typescript';
import type { Compiler } from './compiler';
import { descendants, isWritten } from './nodes';

// Names are resolved here and not by the type checker, which would need a program for every file.

type Scope = Map<string, TS.NamedDeclaration[]>;

const scopes = new WeakMap<TS.Node, Scope>();
const references = new WeakMap<TS.SourceFile, Map<TS.Node, TS.Identifier[]>>();

/** What a name refers to: several declarations if they are overloads or merge, none if it is global. */
export function declarationsOf(ts: Compiler, name: TS.Identifier): TS.NamedDeclaration[] {
  const fits = meaningOf(ts, name);
  let child: TS.Node = name;
  for (let node = name.parent; node; child = node, node = node.parent) {
    // These are evaluated outside the member that they belong to, and do not see its parameters.
    if (ts.isFunctionLike(node) && (ts.isDecorator(child) || ts.isComputedPropertyName(child))) continue;
    const found = scopeOf(ts, node).get(name.text)?.filter(fits);
    if (found?.length) return found;
  }
  return [];
}

/** Each declaration of a file that is referred to, with the names that refer to it. */
export function referencesIn(ts: Compiler, source: TS.SourceFile): ReadonlyMap<TS.Node, readonly TS.Identifier[]> {
  let index = references.get(source);
  if (index) return index;
  references.set(source, (index = new Map()));
  for (const name of descendants(source, ts.isIdentifier).filter((name) => isReference(ts, name))) {
    for (const declaration of declarationsOf(ts, name)) append(index, declaration, name);
  }
  return index;
}

/** Whether a variable keeps the value that it starts with. */
export function isConstant(ts: Compiler, declaration: TS.VariableDeclaration | TS.BindingElement): boolean {
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
  const uses = referencesIn(ts, declaration.getSourceFile()).get(declaration) ?? [];
  return !uses.some((use) => isWritten(ts, use));
}

/** Whether an identifier uses a binding, as opposed to declaring one or naming a property. */
export function isReference(ts: Compiler, name: TS.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && name === (parent.propertyName ?? parent.name);
  }
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) return !/^[a-z]/.test(name.text);
  return !['name', 'propertyName', 'label', 'qualifier', ...(ts.isQualifiedName(parent) ? ['right'] : [])].some(
    (role) => (parent as unknown as Record<string, unknown>)[role] === name,
  );
}

/** Whether a name stands where the compiler erases it. */
export function isInType(ts: Compiler, name: TS.Node): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent) || ts.isPropertyAccessExpression(parent)) return isInType(ts, parent);
  return ts.isTypeQueryNode(parent) || ts.isPartOfTypeNode(parent);
}

function meaningOf(ts: Compiler, name: TS.Identifier): (declaration: TS.Node) => boolean {
  const { parent } = name;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return () => true;
  const isType = ts.isTypeReferenceNode(parent) || (ts.isExpressionWithTypeArguments(parent) && isInType(ts, name));
  const others = isType
    ? [ts.isVariableDeclaration, ts.isBindingElement, ts.isParameter, ts.isFunctionLike]
    : [ts.isInterfaceDeclaration, ts.isTypeAliasDeclaration, ts.isTypeParameterDeclaration];
  return (declaration) => !others.some((is) => is(declaration));
}

/** The names that a node brings into scope for what lies inside it. */
export function scopeOf(ts: Compiler, node: TS.Node): Scope {
  let scope = scopes.get(node);
  if (scope) return scope;
  scopes.set(node, (scope = new Map()));
  for (const declaration of new Set(declaredBy(ts, node).flatMap((owner) => bindingsOf(ts, owner)))) {
    append(scope, (declaration.name as TS.Identifier).text, declaration);
  }
  return scope;
}

function declaredBy(ts: Compiler, node: TS.Node): readonly TS.Node[] {
  const typeParameters = (node as { typeParameters?: readonly TS.Node[] }).typeParameters ?? [];
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return [...node.statements, ...hoisted(ts, node)];
  if (ts.isBlock(node)) {
    const isBody = ts.isFunctionLike(node.parent) || ts.isClassStaticBlockDeclaration(node.parent);
    return isBody ? [...node.statements, ...hoisted(ts, node)] : node.statements.filter((it) => !isVar(ts, it));
  }
  if (ts.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.filter((it) => !isVar(ts, it)));
  if (ts.isFunctionLike(node)) {
    return [...typeParameters, ...node.parameters, ...(ts.isFunctionExpression(node) ? [node] : [])];
  }
  if (ts.isClassExpression(node)) return [...typeParameters, node];
  if (ts.isCatchClause(node)) return node.variableDeclaration ? [node.variableDeclaration] : [];
  if (ts.isEnumDeclaration(node)) return node.members;
  if (ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    return node.initializer && ts.isVariableDeclarationList(node.initializer) ? [node.initializer] : [];
  }
  return typeParameters;
}

/** Whether a node declares variables with `var`. */
export function isVar(ts: Compiler, node: TS.Node): boolean {
  const list = ts.isVariableStatement(node) ? node.declarationList : node;
  return ts.isVariableDeclarationList(list) && !(list.flags & ts.NodeFlags.BlockScoped);
}

function hoisted(ts: Compiler, body: TS.Node, found: TS.Node[] = []): TS.Node[] {
  body.forEachChild((node) => {
    if (isVar(ts, node)) found.push(node);
    else if (ts.isExpression(node) || ts.isFunctionLike(node) || ts.isClassLike(node)) return;
    else if (!ts.isModuleDeclaration(node)) hoisted(ts, node, found);
  });
  return found;
}

/** The declarations, each with a plain name, that a statement, pattern or import clause holds. */
export function bindingsOf(ts: Compiler, node: TS.Node | undefined): TS.NamedDeclaration[] {
  const inAll = (nodes: readonly TS.Node[]): TS.NamedDeclaration[] => nodes.flatMap((it) => bindingsOf(ts, it));
  if (!node) return [];
  if (ts.isVariableStatement(node)) return bindingsOf(ts, node.declarationList);
  if (ts.isVariableDeclarationList(node)) return inAll(node.declarations);
  if (ts.isImportDeclaration(node)) return bindingsOf(ts, node.importClause);
  if (ts.isImportClause(node)) return [...(node.name ? [node] : []), ...bindingsOf(ts, node.namedBindings)];
  if (ts.isNamedImports(node)) return inAll(node.elements);
  const { name } = node as TS.NamedDeclaration;
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) return inAll(name.elements);
  return name && ts.isIdentifier(name) ? [node as TS.NamedDeclaration] : [];
}

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}
