// Picks the top-level declarations that a counterexample needs, and no other statement.
import type TS from 'typescript';
import { declarationsOf, isInType, isReference } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { hasModifier, specifierOf } from '../../source/syntax/declarations';
import { exportsOf } from '../../source/syntax/exports';
import { isWrapper } from '../../source/syntax/expressions';
import { SKIP, walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { valueOf } from '../../source/tracing/values';
import { statementAround } from '../program/scopes';

/** What is kept of one file. */
export interface FileSlice {
  readonly statements: Set<TS.Statement>;
  /** The parts of `export { … }` lists. */
  readonly specifiers: Set<TS.ExportSpecifier>;
  /** Decorators of other packages, which cannot be loaded and are taken to leave the code as it is. */
  readonly dropped: TS.Decorator[];
}

export class Slice {
  readonly files = new Map<TS.SourceFile, FileSlice>();
  /** The names that it uses and does not declare. */
  readonly globals = new Set<string>();
  readonly #exported = new Set<string>();

  constructor(readonly reader: Reader) {}

  /** Keeps a declaration, and all that it names. */
  keep(declaration: TS.Node): void {
    const { ts } = this.reader;
    const statement = statementAround(ts, declaration);
    const { statements, dropped } = this.#sliceOf(statement.getSourceFile());
    if (statements.has(statement)) return;
    statements.add(statement);
    if (ts.isImportDeclaration(statement)) return;
    walk(statement, (node) => {
      if (ts.isDecorator(node) && this.#isDispensable(node)) return (dropped.push(node), SKIP);
      if (ts.isIdentifier(node) && isReference(ts, node) && !isInType(ts, node)) this.#keepNamed(node);
      return undefined;
    });
  }

  #isDispensable({ expression, parent }: TS.Decorator): boolean {
    const { ts } = this.reader;
    const { kind } = valueOf(this.reader, ts.isCallExpression(expression) ? expression.expression : expression);
    const wrapsCode = ts.isFunctionLike(parent) || ts.isAutoAccessorPropertyDeclaration(parent);
    return !wrapsCode && (kind === 'foreign' || kind === 'unknown');
  }

  #keepNamed(name: TS.Identifier): void {
    const { ts } = this.reader;
    const declarations = declarationsOf(ts, name);
    if (declarations.every((it) => hasModifier(ts, it, ts.ModifierFlags.Ambient))) this.globals.add(name.text);
    // Any global may be reached through these.
    if (['globalThis', 'eval', 'Function'].includes(name.text) && declarations.length === 0) this.#keepAllGlobals(name);
    for (const declaration of declarations) {
      this.keep(declaration);
      const imported = ts.findAncestor(declaration, ts.isImportDeclaration);
      if (!imported) continue;
      const member = ts.isPropertyAccessExpression(name.parent) ? name.parent.name.text : undefined;
      const named = ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : 'default';
      this.#keepExport(imported.moduleSpecifier, ts.isNamespaceImport(declaration) ? member : named);
    }
  }

  #keepAllGlobals({ parent }: TS.Identifier): void {
    const { ts } = this.reader;
    const access = ts.findAncestor(parent, (it) => !isWrapper(ts, it));
    const named = access && ts.isPropertyAccessExpression(access) ? [access.name.text] : [];
    for (const name of [...Object.getOwnPropertyNames(globalThis), ...named]) this.globals.add(name);
  }

  /** Keeps one export of a module, or all. */
  #keepExport(specifier: TS.Expression, wanted: string | undefined): void {
    const { ts, sources } = this.reader;
    const target = sources.targetOf(specifier);
    if (target.kind !== 'file' || target.file.isCompiled || target.file.implementation) return;
    const key = `${target.file.path} ${wanted ?? '*'}`;
    if (this.#exported.has(key)) return;
    this.#exported.add(key);
    const source = sources.open(target.file);
    const { named, stars } = exportsOf(ts, source);
    for (const [name, node] of named) if (wanted === undefined || name === wanted) this.#keepExported(node);
    for (const star of wanted !== undefined && named.has(wanted) ? [] : stars) {
      this.#sliceOf(source).statements.add(star.parent as TS.Statement);
      this.#keepExport(star, wanted);
    }
  }

  #keepExported(node: TS.Node): void {
    const { ts } = this.reader;
    const list = ts.findAncestor(node, ts.isExportDeclaration);
    const from = list && specifierOf(ts, list);
    if (ts.isExportSpecifier(node)) this.#sliceOf(node.getSourceFile()).specifiers.add(node);
    else this.keep(node);
    const local = ts.isExportSpecifier(node) ? (node.propertyName ?? node.name) : undefined;
    if (from) this.#keepExport(from, local?.text);
    else if (local) this.#keepNamed(local as TS.Identifier);
  }

  #sliceOf(source: TS.SourceFile): FileSlice {
    return cached(this.files, source, () => ({ statements: new Set(), specifiers: new Set(), dropped: [] }));
  }
}
