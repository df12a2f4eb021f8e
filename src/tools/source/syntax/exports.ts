import type TS from 'typescript';
import type { Compiler } from './compiler';
import { bindingsOf } from './bindings';
import { hasModifier } from './nodes';

/** What a file exports. */
export interface Exports {
  /** The declaration, specifier or expression behind each name. */
  readonly named: ReadonlyMap<string, TS.Node>;
  /** The specifiers of its `export * from` statements. */
  readonly stars: readonly TS.Expression[];
}

/** The name under which `export =` and `module.exports =` are listed. */
export const WHOLE_MODULE = 'export=';

const tables = new WeakMap<TS.SourceFile, Exports>();

/** Reads a file's exports of values, in ES module and CommonJS syntax. */
export function exportsOf(ts: Compiler, source: TS.SourceFile): Exports {
  if (!tables.has(source)) {
    tables.set(source, {
      named: new Map(source.statements.flatMap((statement) => namedBy(ts, statement))),
      stars: source.statements.flatMap((it) =>
        ts.isExportDeclaration(it) && !it.exportClause && !it.isTypeOnly ? [it.moduleSpecifier!] : [],
      ),
    });
  }
  return tables.get(source)!;
}

function namedBy(ts: Compiler, statement: TS.Statement): [string, TS.Node][] {
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause, isTypeOnly } = statement;
    if (!clause || isTypeOnly) return [];
    if (ts.isNamespaceExport(clause)) return [[clause.name.text, clause]];
    return clause.elements.filter((it) => !it.isTypeOnly).map((it) => [it.name.text, it]);
  }
  if (ts.isExportAssignment(statement)) {
    return [[statement.isExportEquals ? WHOLE_MODULE : 'default', statement.expression]];
  }
  if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
    const { left, operatorToken, right } = statement.expression;
    const target = /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(left.getText());
    return target && operatorToken.kind === ts.SyntaxKind.EqualsToken ? [[target[1] ?? WHOLE_MODULE, right]] : [];
  }
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return [];
  if (!hasModifier(ts, statement, ts.ModifierFlags.Export)) return [];
  if (hasModifier(ts, statement, ts.ModifierFlags.Default)) return [['default', statement]];
  // A namespace that merges with a class or function leaves the name to it.
  if (ts.isModuleDeclaration(statement)) return [];
  return bindingsOf(ts, statement).map((it) => [(it.name as TS.Identifier).text, it]);
}
