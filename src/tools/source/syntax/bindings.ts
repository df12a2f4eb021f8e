// Which declaration each name refers to, as TypeScript's binder sees it.
import type TS from 'typescript';
import { append, cached } from './collections';
import type { Compiler } from './compiler';
import { isTypeDeclaration, membersNamed } from './declarations';
import { dottedName, isWritten } from './expressions';
import { walk } from './walk';

interface Bindings {
  readonly declarations: Map<TS.MemberName, readonly TS.NamedDeclaration[]>;
  readonly references: Map<TS.Node, TS.MemberName[]>;
  /** What each namespace exports, from all of its blocks. */
  readonly namespaces: Map<TS.Node, TS.SymbolTable | undefined>;
}

const boundFiles = new WeakMap<TS.SourceFile, Bindings>();
const constants = new WeakMap<TS.Node, boolean>();

/** What a name refers to: several declarations if they are overloads or merge, none if it is global. */
export function declarationsOf(
  ts: Compiler,
  name: TS.MemberName,
  source = name.getSourceFile(),
): readonly TS.NamedDeclaration[] {
  return bindingsIn(ts, source).declarations.get(name) ?? [];
}

/** Each declaration of a file that is referred to, `#private` members too, with the names that refer to it. */
export function referencesIn(ts: Compiler, source: TS.SourceFile): ReadonlyMap<TS.Node, readonly TS.MemberName[]> {
  return bindingsIn(ts, source).references;
}

/** The names that refer to a declaration. */
export function referencesTo(ts: Compiler, declaration: TS.Node): readonly TS.MemberName[] {
  return referencesIn(ts, declaration.getSourceFile()).get(declaration) ?? [];
}

/** The declarations behind a name that a namespace exports. */
export function namespaceMember(ts: Compiler, namespace: TS.ModuleDeclaration, name: string): readonly TS.Node[] {
  const members = bindingsIn(ts, namespace.getSourceFile()).namespaces.get(namespace);
  return members?.get(ts.escapeLeadingUnderscores(name))?.declarations ?? [];
}

/** Whether a variable or parameter keeps the value that it starts with. */
export function isConstant(ts: Compiler, declaration: TS.Node): boolean {
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
  return cached(constants, declaration, () => !referencesTo(ts, declaration).some((use) => isWritten(ts, use)));
}

/** The name of a global, or of a property of one: `Math.min`. */
export function globalName(ts: Compiler, node: TS.Node): string | undefined {
  const name = dottedName(ts, node);
  while (ts.isPropertyAccessExpression(node)) node = node.expression;
  return ts.isIdentifier(node) && declarationsOf(ts, node).length === 0 ? name : undefined;
}

/** Whether an identifier uses a binding, as opposed to declaring one or naming a property. */
export function isReference(ts: Compiler, name: TS.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && name === (parent.propertyName ?? parent.name);
  }
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) return !/^[a-z]/.test(name.text);
  if (ts.isQualifiedName(parent)) return parent.left === name;
  const roles = parent as Partial<Record<'name' | 'propertyName' | 'label' | 'qualifier', TS.Node>>;
  return roles.name !== name && roles.propertyName !== name && roles.label !== name && roles.qualifier !== name;
}

/** Whether a name stands where the compiler erases it. */
export function isInType(ts: Compiler, name: TS.Node): boolean {
  let { parent } = name;
  while (ts.isQualifiedName(parent) || ts.isPropertyAccessExpression(parent)) parent = parent.parent;
  return ts.isTypeQueryNode(parent) || ts.isPartOfTypeNode(parent);
}

function bindingsIn(ts: Compiler, source: TS.SourceFile): Bindings {
  return cached(boundFiles, source, () => {
    const checker = checkerOfOneFile(ts, source);
    const bindings: Bindings = { declarations: new Map(), references: new Map(), namespaces: new Map() };
    const record = (name: TS.MemberName, declarations: readonly TS.NamedDeclaration[]): void => {
      bindings.declarations.set(name, declarations);
      for (const declaration of declarations) append(bindings.references, declaration, name);
    };
    walk(source, (node) => {
      if (ts.isIdentifier(node) && isReference(ts, node)) record(node, declarationsBehind(ts, checker, node));
      if (ts.isPrivateIdentifier(node) && !ts.isClassElement(node.parent)) record(node, privateMembers(ts, node));
      if (ts.isModuleDeclaration(node)) bindings.namespaces.set(node, checker.getSymbolAtLocation(node.name)?.exports);
    });
    return bindings;
  });
}

/** A program of one file binds it, and reads neither its imports nor the standard library. */
function checkerOfOneFile(ts: Compiler, source: TS.SourceFile): TS.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [], allowJs: true, allowNonTsExtensions: true };
  const host: TS.CompilerHost = {
    getSourceFile: () => source,
    resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
    fileExists: () => false,
    readFile: () => undefined,
    writeFile: () => undefined,
    getDefaultLibFileName: () => 'lib.d.ts',
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  };
  return ts.createProgram([source.fileName], { ...options, target: ts.ScriptTarget.Latest }, host).getTypeChecker();
}

function declarationsBehind(ts: Compiler, checker: TS.TypeChecker, name: TS.Identifier): TS.NamedDeclaration[] {
  const { parent } = name;
  const declarations: TS.NamedDeclaration[] = symbolOf(ts, checker, name)?.declarations ?? [];
  // In JavaScript an assignment to a property counts as a declaration too.
  const named = declarations.filter((it) => it.name && ts.isIdentifier(it.name) && !ts.isPropertyAccessExpression(it));
  if (named.length < 2 || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return named;

  // A type and a value of one name are one symbol.
  const meansType = ts.isTypeReferenceNode(parent) || (ts.isExpressionWithTypeArguments(parent) && isInType(ts, name));
  const isValueAlone = (it: TS.Node): boolean =>
    ts.isVariableDeclaration(it) || ts.isBindingElement(it) || ts.isParameter(it) || ts.isFunctionLike(it);
  return named.filter((it) => !(meansType ? isValueAlone(it) : isTypeDeclaration(ts, it)));
}

function symbolOf(ts: Compiler, checker: TS.TypeChecker, name: TS.Identifier): TS.Symbol | undefined {
  const { parent } = name;
  if (ts.isExportSpecifier(parent)) return checker.getExportSpecifierLocalTargetSymbol(parent);
  const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === name;
  return isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(name);
}

/** The checker would work out a type to answer this, although only the classes around the name decide it. */
function privateMembers(ts: Compiler, name: TS.PrivateIdentifier): TS.NamedDeclaration[] {
  for (let owner = name.parent; owner; owner = owner.parent) {
    if (!ts.isClassLike(owner)) continue;
    const members = [...membersNamed(ts, owner, name.text, false), ...membersNamed(ts, owner, name.text, true)];
    if (members.length > 0) return members;
  }
  return [];
}
