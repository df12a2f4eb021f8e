// Follows names through scopes, constants, imports and re-exports to what they stand for.
import type TS from 'typescript';
import type { ScannedFile } from '../files/import-graph';
import { declarationsOf, isConstant, namespaceMember } from '../syntax/bindings';
import { bodyOf, hasModifier, isTypeDeclaration, membersNamed, nameOf } from '../syntax/declarations';
import { exportsOf, WHOLE_MODULE } from '../syntax/exports';
import { isWrapper, loadedSpecifier, propertyValue } from '../syntax/expressions';
import { isAltered } from '../syntax/mutation';
import { findExport } from './re-exports';
import { question, type Reader } from './reader';

/** What an expression stands for, as far as can be told without running it. */
export type Value =
  /** An export of the library: 'requires.state', 'guards.between', or '' for its main entry as a whole. */
  | { readonly kind: 'api'; readonly path: string }
  | { readonly kind: 'module'; readonly file: ScannedFile }
  /** The expression or declaration that makes the value. */
  | { readonly kind: 'node'; readonly node: TS.Node }
  /** A global, or something from a module that cannot hold contracts. */
  | { readonly kind: 'foreign' }
  | Unknown;

/** A value whose trail was lost. It may be anything. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly why: 'unresolved' | 'compiled' | 'parameter' | 'computed';
  /** Where the trail ends. */
  readonly at: TS.Node;
}

const FOREIGN: Value = { kind: 'foreign' };
const unknown = (why: Unknown['why'], at: TS.Node): Unknown => ({ kind: 'unknown', why, at });

/** The value of an expression or declaration. */
export const valueOf: (reader: Reader, node: TS.Node) => Value = question(
  (reader, node): Value => ofExpression(reader, node) ?? ofImport(reader, node) ?? ofDeclaration(reader, node),
  (node) => unknown('computed', node),
);

/** Which of the library's exports a node stands for, if any. */
export function apiPathOf(reader: Reader, node: TS.Node): string | undefined {
  const value = valueOf(reader, node);
  return value.kind === 'api' ? value.path : undefined;
}

/** The expression or declaration that a node leads to, if it can be found. */
export function originOf(reader: Reader, node: TS.Node): TS.Node | undefined {
  const value = valueOf(reader, node);
  return value.kind === 'node' ? value.node : undefined;
}

/** The module that a specifier names. */
export function moduleOf({ sources }: Reader, specifier: TS.Node): Value {
  const target = sources.targetOf(specifier);
  if (target.kind === 'library') return { kind: 'api', path: target.entry };
  if (target.kind === 'file') return { kind: 'module', file: target.file };
  return target.kind === 'foreign' ? FOREIGN : unknown('unresolved', specifier);
}

/** Whether a value is made by code that cannot be read at all, as opposed to code that would have to be run. */
export function isOutOfSight({ why }: Unknown): boolean {
  return why === 'unresolved' || why === 'compiled';
}

/** Whether a value may come from the library. Not so if it is made in a file that cannot get at the library. */
export function mayBeOurs({ sources }: Reader, { why, at }: Unknown): boolean {
  return why === 'unresolved' || why === 'parameter' || sources.reachesLibrary(at);
}

function ofExpression(reader: Reader, node: TS.Node): Value | undefined {
  const { ts } = reader;
  if (isWrapper(ts, node)) return valueOf(reader, node.expression);
  if (ts.isIdentifier(node)) return ofDeclarations(reader, declarationsOf(ts, node)) ?? FOREIGN;
  if (ts.isPropertyAccessExpression(node)) return memberOf(reader, valueOf(reader, node.expression), node.name.text);
  if (ts.isQualifiedName(node)) return memberOf(reader, valueOf(reader, node.left), node.right.text);
  if (ts.isElementAccessExpression(node)) {
    const [owner, key] = [valueOf(reader, node.expression), node.argumentExpression];
    if (ts.isStringLiteralLike(key)) return memberOf(reader, owner, key.text);
    if (owner.kind === 'unknown') return partOf(owner);
    return owner.kind === 'foreign' ? owner : unknown('computed', node);
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) {
    return ts.isNumericLiteral(node.left) ? valueOf(reader, node.right) : undefined;
  }
  const loaded = loadedSpecifier(ts, node);
  return loaded && required(reader, loaded);
}

/** The value of a name, which may be declared more than once. */
function ofDeclarations(reader: Reader, declarations: readonly TS.Node[]): Value | undefined {
  const { ts } = reader;
  const values = declarations.filter((it) => !isTypeDeclaration(ts, it));
  if (values.length > 1 && values.some(ts.isVariableDeclaration)) return unknown('computed', values[0]!);
  // Overloads come before the function that implements them, and a namespace only adds to what it merges with.
  const declaration =
    values.find((it) => bodyOf(ts, it)) ?? values.find((it) => !ts.isModuleDeclaration(it)) ?? values[0];
  if (!declaration) return undefined;
  const value = valueOf(reader, declaration);
  const isLiteral =
    value.kind === 'node' && (ts.isObjectLiteralExpression(value.node) || ts.isArrayLiteralExpression(value.node));
  return isLiteral && isAltered(ts, declaration) ? unknown('computed', declaration) : value;
}

function ofImport(reader: Reader, node: TS.Node): Value | undefined {
  const { ts } = reader;
  if (ts.isImportClause(node)) return memberOf(reader, moduleOf(reader, node.parent.moduleSpecifier), 'default');
  if (ts.isNamespaceImport(node)) return moduleOf(reader, node.parent.parent.moduleSpecifier);
  if (ts.isNamespaceExport(node)) return moduleOf(reader, node.parent.moduleSpecifier!);
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
    const { moduleSpecifier } = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
    const name = node.propertyName ?? node.name;
    return moduleSpecifier ? memberOf(reader, moduleOf(reader, moduleSpecifier), name.text) : valueOf(reader, name);
  }
  if (!ts.isImportEqualsDeclaration(node)) return undefined;
  const to = node.moduleReference;
  return ts.isExternalModuleReference(to) ? required(reader, to.expression) : valueOf(reader, to);
}

function ofDeclaration(reader: Reader, node: TS.Node): Value {
  const { ts } = reader;
  if (ts.isVariableDeclaration(node) || ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node)) {
    if (node.getSourceFile().isDeclarationFile) return unknown('compiled', node);
    if (hasModifier(ts, node, ts.ModifierFlags.Ambient)) return FOREIGN;
  }
  if (ts.isVariableDeclaration(node)) {
    return node.initializer && isConstant(ts, node) ? valueOf(reader, node.initializer) : unknown('computed', node);
  }
  if (ts.isBindingElement(node)) {
    const isPlain = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && !node.initializer;
    const owner = valueOf(reader, node.parent.parent);
    if (owner.kind === 'unknown') return partOf(owner);
    if (!isPlain || !isConstant(ts, node)) return unknown('computed', node);
    return memberOf(reader, owner, nameOf(ts, node.propertyName ?? (node.name as TS.Identifier)));
  }
  return ts.isParameter(node) ? unknown('parameter', node) : { kind: 'node', node };
}

function required(reader: Reader, specifier: TS.Expression): Value {
  const module = moduleOf(reader, specifier);
  if (module.kind !== 'module') return module;
  const whole = exportsOf(reader.ts, reader.sources.open(module.file)).named.get(WHOLE_MODULE);
  return whole ? valueOf(reader, whole) : module;
}

function memberOf(reader: Reader, owner: Value, name: string): Value {
  if (owner.kind === 'api') {
    if (owner.path !== '') return { kind: 'api', path: `${owner.path}.${name}` };
    return name === 'default' ? owner : { kind: 'api', path: name };
  }
  if (owner.kind === 'node') return propertyOf(reader, owner.node, name) ?? unknown('computed', owner.node);
  if (owner.kind !== 'module') return owner.kind === 'unknown' ? partOf(owner) : owner;

  // What a declaration file only describes can often be read from the code beside it.
  const files = new Set([owner.file]);
  let value: Value = FOREIGN;
  for (const file of files) {
    value = exportOf(reader, file, name);
    if (value.kind !== 'unknown' || value.why !== 'compiled' || !value.at.getSourceFile().isDeclarationFile) break;
    const implementation = file.implementation ?? reader.sources.fileOf(value.at).implementation;
    if (implementation) files.add(implementation);
  }
  return value;
}

/** A property of an unknown value is unknown for the same reason, but one of a parameter is not that parameter. */
function partOf(owner: Unknown): Unknown {
  return owner.why === 'parameter' ? unknown('computed', owner.at) : owner;
}

function exportOf(reader: Reader, file: ScannedFile, name: string): Value {
  const found = findExport(reader, file, name);
  switch (found.kind) {
    case 'node':
      return ofDeclarations(reader, [found.node])!;
    case 'property':
      return memberOf(reader, valueOf(reader, found.node), name);
    case 'library':
      return memberOf(reader, { kind: 'api', path: found.entry }, name);
    case 'foreign':
      return FOREIGN;
    case 'unresolved':
      return unknown('unresolved', found.node);
    case 'missing':
      return unknown('compiled', reader.sources.open(file));
  }
}

/** The value of a property that is set once, where its owner is written. */
function propertyOf(reader: Reader, owner: TS.Node, name: string): Value | undefined {
  const { ts } = reader;
  if (ts.isModuleDeclaration(owner)) return ofDeclarations(reader, namespaceMember(ts, owner, name));
  if (ts.isClassLike(owner)) {
    const field = membersNamed(ts, owner, name, true).find(ts.isPropertyDeclaration);
    const isFixed = field?.initializer && hasModifier(ts, field, ts.ModifierFlags.Readonly);
    return isFixed ? valueOf(reader, field.initializer) : undefined;
  }
  const value =
    ts.isObjectLiteralExpression(owner) || ts.isEnumDeclaration(owner) ? entriesOf(reader, owner).get(name) : undefined;
  return value && valueOf(reader, value);
}

/** The value that an object literal or an enum gives each name, where that is written in it. */
export const entriesOf = question(({ ts }, owner: TS.ObjectLiteralExpression | TS.EnumDeclaration) => {
  if (ts.isEnumDeclaration(owner)) return new Map(owner.members.map((it) => [nameOf(ts, it.name), it.initializer]));
  const entries = new Map<string, TS.Expression | undefined>();
  for (const property of owner.properties) {
    const name = property.name && nameOf(ts, property.name);
    // A spread or a computed key may replace anything that came before it.
    if (name === undefined || name.startsWith('[')) entries.clear();
    else entries.set(name, propertyValue(ts, property));
  }
  return entries;
});
