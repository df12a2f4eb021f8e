import type TS from 'typescript';
import { cached, groupBy } from './collections';
import type { Compiler } from './compiler';
import { wrapperOf } from './expressions';
import { SKIP, walk } from './walk';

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

/** What a class extends. */
export function baseOf(ts: Compiler, node: TS.ClassLikeDeclaration): TS.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** The parameters that take an argument, which `this` does not. */
export function positional(parameters: readonly TS.ParameterDeclaration[]): TS.ParameterDeclaration[] {
  return parameters.filter(({ name }) => (name as TS.Identifier).text !== 'this');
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

/** Each expression that a body may return. */
export function resultsOf(ts: Compiler, body: TS.ConciseBody): TS.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const results: TS.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return ts.isFunctionLike(node) ? SKIP : undefined;
  });
  return results;
}

const membersByName = new WeakMap<TS.Node, Map<string, TS.NamedDeclaration[]>>();

/** The members of a class, parameter properties included, that have a name: overloads, or a getter and its setter. */
export function membersNamed(
  ts: Compiler,
  owner: TS.ClassLikeDeclaration,
  name: string,
  isStatic: boolean,
): readonly TS.NamedDeclaration[] {
  const members = cached(membersByName, owner, () => {
    const parameters = owner.members.filter(ts.isConstructorDeclaration).flatMap((it) => it.parameters);
    const all = [...owner.members, ...parameters.filter((it) => ts.isParameterPropertyDeclaration(it, it.parent))];
    return groupBy<string, TS.NamedDeclaration>(all, (it) => `${isStaticMember(ts, it)} ${memberName(ts, it)}`);
  });
  return members.get(`${isStatic} ${name}`) ?? [];
}

/** A member and those that share its name, in source order. */
export function namesakesOf(ts: Compiler, member: TS.ClassElement): readonly TS.NamedDeclaration[] {
  return membersNamed(ts, member.parent as TS.ClassLikeDeclaration, memberName(ts, member), isStaticMember(ts, member));
}

/** A getter or setter and its other half, in source order. */
export function halvesOf(ts: Compiler, half: TS.AccessorDeclaration): TS.AccessorDeclaration[] {
  return namesakesOf(ts, half).filter(ts.isAccessor);
}

/** Whether a member belongs to the class and not to its instances. */
export function isStaticMember(ts: Compiler, member: TS.Node): boolean {
  return hasModifier(ts, member, ts.ModifierFlags.Static);
}

/** Whether a class has a `static #private` member, which a subclass would not share. */
export function hasStaticPrivate(ts: Compiler, { members }: TS.ClassLikeDeclaration): boolean {
  return members.some((it) => it.name && ts.isPrivateIdentifier(it.name) && isStaticMember(ts, it));
}

function memberName(ts: Compiler, member: TS.NamedDeclaration): string {
  if (ts.isConstructorDeclaration(member)) return 'constructor';
  return member.name && ts.isPropertyName(member.name) ? nameOf(ts, member.name) : '';
}

/** The declarations, each with a plain name, that a statement, pattern or import clause holds. */
export function bindingsOf(ts: Compiler, node: TS.Node | undefined): TS.NamedDeclaration[] {
  const inAll = (nodes: readonly TS.Node[]): TS.NamedDeclaration[] => nodes.flatMap((it) => bindingsOf(ts, it));
  if (!node) return [];
  if (ts.isVariableStatement(node)) return bindingsOf(ts, node.declarationList);
  if (ts.isVariableDeclarationList(node)) return inAll(node.declarations);
  if (ts.isImportDeclaration(node)) return bindingsOf(ts, node.importClause);
  if (ts.isImportClause(node)) return [...(node.name ? [node] : []), ...bindingsOf(ts, node.namedBindings)];
  if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    return inAll(node.elements);
  }
  const { name } = node as TS.NamedDeclaration;
  if (!name || ts.isIdentifier(name)) return name ? [node as TS.NamedDeclaration] : [];
  return bindingsOf(ts, name);
}

/** Whether a declaration is of a type alone. */
export function isTypeDeclaration(ts: Compiler, node: TS.Node): boolean {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isTypeParameterDeclaration(node);
}

/** Whether a node declares variables with `var`. */
export function isVar(ts: Compiler, node: TS.Node): boolean {
  return ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
}

/** The module that an `import`, an `import =` or an `export … from` names. */
export function specifierOf(ts: Compiler, statement: TS.Node): TS.Expression | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
  const loads = ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference);
  return loads ? statement.moduleReference.expression : undefined;
}
