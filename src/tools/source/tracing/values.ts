import type TS from 'typescript';
import type { Compiler } from '../syntax/compiler';
import { isLibrary, LIBRARY } from '../files/paths';
import { FOREIGN, type Target } from '../files/import-graph';
import { exportsOf, WHOLE_MODULE } from '../syntax/exports';
import { isAlteredLiteral } from '../syntax/mutation';
import { declarationsOf, isConstant, scopeOf } from '../syntax/bindings';
import { bodyOf, hasModifier, isWrapper, nameOf, propertyValue } from '../syntax/nodes';

/** What an expression stands for, as far as can be told without running it. */
export type Value =
  /** An export of the library: 'requires.state', 'guards.between', or '' for its main entry as a whole. */
  | { readonly kind: 'api'; readonly path: string }
  | { readonly kind: 'module'; readonly path: string }
  /** The expression or declaration that makes the value. */
  | { readonly kind: 'node'; readonly node: TS.Node }
  /** A global, or something from a module that was not worth opening. */
  | { readonly kind: 'foreign' }
  | { readonly kind: 'unknown' };

/** How the evaluator gets from one file to another. */
export interface Modules {
  resolve(specifier: string, importer: string): Target;
  /** Undefined for a file that cannot matter. */
  open(path: string): TS.SourceFile | undefined;
  /** Shared by all files of a build, or each would search a large index module from end to end. */
  readonly stars: Map<string, StarIndex>;
}

/** Where a file's `export * from` statements lead. */
export interface StarIndex {
  readonly byName: ReadonlyMap<string, Value>;
  /** The modules whose names cannot be listed. */
  readonly others: ReadonlySet<Value>;
}

const foreign: Value = { kind: 'foreign' };
const unknown: Value = { kind: 'unknown' };

/** Follows names through scopes, constants, imports and re-exports to what they stand for. */
export class Values {
  readonly #known = new Map<TS.Node, Value>();

  constructor(
    readonly ts: Compiler,
    readonly modules: Modules,
  ) {}

  /** The value of an expression or declaration. */
  of(node: TS.Node): Value {
    if (!this.#known.has(node)) {
      this.#known.set(node, unknown); // what a circular definition comes to
      this.#known.set(node, this.#expression(node) ?? this.#declaration(node) ?? { kind: 'node', node });
    }
    return this.#known.get(node)!;
  }

  /** Which of the library's exports a node stands for, if any. */
  apiPath(node: TS.Node): string | undefined {
    const value = this.of(node);
    return value.kind === 'api' ? value.path : undefined;
  }

  /** The expression or declaration that a node leads to, if it can be found. */
  origin(node: TS.Node): TS.Node | undefined {
    const value = this.of(node);
    return value.kind === 'node' ? value.node : undefined;
  }

  /** The module that a specifier names. */
  module(specifier: TS.Node | undefined): Value {
    if (!specifier || !this.ts.isStringLiteralLike(specifier)) return unknown;
    if (isLibrary(specifier.text)) return { kind: 'api', path: specifier.text.slice(LIBRARY.length + 1) };
    const path = this.modules.resolve(specifier.text, specifier.getSourceFile().fileName);
    return path === FOREIGN ? foreign : path === undefined ? unknown : { kind: 'module', path };
  }

  #expression(node: TS.Node): Value | undefined {
    const { ts } = this;
    if (isWrapper(ts, node)) return this.of(node.expression);
    if (ts.isIdentifier(node)) {
      const declarations = declarationsOf(ts, node).filter((it) => !ts.isInterfaceDeclaration(it));
      // Overloads come before the function that implements them.
      const declaration = declarations.find((it) => bodyOf(ts, it)) ?? declarations[0];
      return declaration ? this.of(declaration) : foreign;
    }
    if (ts.isPropertyAccessExpression(node)) return this.#member(this.of(node.expression), node.name.text);
    if (ts.isQualifiedName(node)) return this.#member(this.of(node.left), node.right.text);
    if (ts.isElementAccessExpression(node)) {
      const key = node.argumentExpression;
      return ts.isStringLiteralLike(key) ? this.#member(this.of(node.expression), key.text) : unknown;
    }
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) {
      return ts.isNumericLiteral(node.left) ? this.of(node.right) : undefined;
    }
    const loaded = loadedSpecifier(ts, node);
    return loaded && this.#required(loaded);
  }

  #declaration(node: TS.Node): Value | undefined {
    const { ts } = this;
    if (ts.isImportClause(node)) return this.#member(this.module(node.parent.moduleSpecifier), 'default');
    if (ts.isNamespaceImport(node)) return this.module(node.parent.parent.moduleSpecifier);
    if (ts.isNamespaceExport(node)) return this.module(node.parent.moduleSpecifier);
    if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
      const { moduleSpecifier } = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
      const name = node.propertyName ?? node.name;
      return moduleSpecifier ? this.#member(this.module(moduleSpecifier), name.text) : this.of(name);
    }
    if (ts.isImportEqualsDeclaration(node)) {
      const to = node.moduleReference;
      return ts.isExternalModuleReference(to) ? this.#required(to.expression) : this.of(to);
    }
    if (ts.isVariableDeclaration(node)) {
      if (hasModifier(ts, node, ts.ModifierFlags.Ambient))
        return node.getSourceFile().isDeclarationFile ? unknown : foreign;
      return node.initializer && isConstant(ts, node) && !isAlteredLiteral(ts, node)
        ? this.of(node.initializer)
        : unknown;
    }
    if (ts.isBindingElement(node)) {
      const plain = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && !node.initializer;
      if (!plain || !isConstant(ts, node)) return unknown;
      return this.#member(this.of(node.parent.parent), nameOf(ts, node.propertyName ?? (node.name as TS.Identifier)));
    }
    return ts.isParameter(node) ? unknown : undefined;
  }

  #required(specifier: TS.Expression): Value {
    const module = this.module(specifier);
    const source = module.kind === 'module' && this.modules.open(module.path);
    const whole = source && exportsOf(this.ts, source).named.get(WHOLE_MODULE);
    return whole ? this.of(whole) : module;
  }

  #member(owner: Value, name: string): Value {
    if (owner.kind === 'api') {
      if (owner.path !== '') return { kind: 'api', path: `${owner.path}.${name}` };
      return name === 'default' ? owner : { kind: 'api', path: name };
    }
    if (owner.kind === 'module') return this.#exported(owner.path, name, new Set()) ?? unknown;
    return owner.kind === 'node' ? this.#property(owner.node, name) : owner;
  }

  #property(owner: TS.Node, name: string): Value {
    const { ts } = this;
    const isNamed = (it: TS.ObjectLiteralElement | TS.ClassElement | TS.EnumMember): boolean =>
      !!it.name && nameOf(ts, it.name) === name;
    let found: TS.Node | undefined;
    if (ts.isObjectLiteralExpression(owner)) {
      const last = owner.properties.findLast((it) => ts.isSpreadAssignment(it) || isNamed(it));
      found = last && propertyValue(ts, last);
    } else if (ts.isClassLike(owner)) {
      const field = owner.members.filter(ts.isPropertyDeclaration).find(isNamed);
      const fixed = [ts.ModifierFlags.Static, ts.ModifierFlags.Readonly].every(
        (it) => field && hasModifier(ts, field, it),
      );
      if (fixed) found = field?.initializer;
    } else if (ts.isEnumDeclaration(owner)) {
      found = owner.members.find(isNamed)?.initializer;
    } else if (ts.isModuleDeclaration(owner) && owner.body) {
      found = scopeOf(ts, owner.body).get(name)?.[0];
    }
    return found ? this.of(found) : unknown;
  }

  #exported(path: string, name: string, seen: Set<string>): Value | undefined {
    if (seen.has(path)) return undefined;
    const source = this.modules.open(path);
    if (!source) return foreign;
    const { named, stars } = exportsOf(this.ts, source);
    const [own, whole] = [named.get(name), named.get(WHOLE_MODULE)];
    if (own) return this.of(own);
    if (whole) return name === 'default' ? this.of(whole) : this.#member(this.of(whole), name);

    seen.add(path);
    let fallback: Value | undefined;
    const { byName, others } = this.#starIndex(path, stars);
    for (const module of byName.has(name) ? [byName.get(name)!] : others) {
      if (module.kind === 'api' && providesName(module.path, name)) return this.#member(module, name);
      const value = module.kind === 'module' ? this.#exported(module.path, name, seen) : module;
      if (value === unknown || value === foreign) fallback = fallback === unknown ? unknown : value;
      else if (value && module.kind !== 'api') return value;
    }
    return fallback;
  }

  #starIndex(path: string, stars: readonly TS.Expression[]): StarIndex {
    if (!this.modules.stars.has(path)) {
      const [byName, others] = [new Map<string, Value>(), new Set<Value>()];
      for (const module of stars.map((star) => this.module(star))) {
        const source = module.kind === 'module' && this.modules.open(module.path);
        const table = source && exportsOf(this.ts, source);
        if (!table) others.add(module.kind === 'module' ? foreign : module);
        else if (table.stars.length > 0 || table.named.has(WHOLE_MODULE)) others.add(module);
        for (const name of table ? table.named.keys() : []) byName.set(name, module);
      }
      this.modules.stars.set(path, { byName, others });
    }
    return this.modules.stars.get(path)!;
  }
}

/** What stripping acts on. */
export const STRIPPABLE =
  /^(?:requires|ensures|invariant|rule|late|once|contracted|obeys|withContract|interfaceContract|assert|defined|unchecked)(?:\.|$)/;

/** The exports of `ts-proviso/guards`. */
export const GUARDS =
  /^(?:not(?:Null|Empty|Blank)?|positive|nonNegative|integer|finite|between|lengthBetween|matches|oneOf|instanceOf|each|optional|allOf|anyOf|valid|schema)$/;

/** `export * from` does not say which names it passes on. */
function providesName(entry: string, name: string): boolean {
  return entry === '' ? STRIPPABLE.test(name) : entry === 'guards' && GUARDS.test(name);
}

/** The specifier in `require('x')` or `await import('x')`. */
export function loadedSpecifier(ts: Compiler, node: TS.Node): TS.Expression | undefined {
  const call = ts.isAwaitExpression(node) ? node.expression : node;
  if (!ts.isCallExpression(call)) return undefined;
  const callee = call.expression;
  const loads =
    call === node ? ts.isIdentifier(callee) && callee.text === 'require' : callee.kind === ts.SyntaxKind.ImportKeyword;
  return loads ? call.arguments[0] : undefined;
}
