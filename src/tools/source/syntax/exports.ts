import type TS from 'typescript';
import { cached } from './collections';
import type { Compiler } from './compiler';
import { bindingsOf, bodyOf, hasModifier, isTypeDeclaration, soleResult } from './declarations';
import { dottedName, loadedSpecifier, propertyValue } from './expressions';

/** What a file exports. */
export interface Exports {
  /** The declaration, specifier or expression behind each name. */
  readonly named: ReadonlyMap<string, TS.Node>;
  /** The same nodes, to look up. */
  readonly nodes: ReadonlySet<TS.Node>;
  /** The specifiers of its `export * from` statements. */
  readonly stars: readonly TS.Expression[];
}

/** The name under which `export =` and `module.exports =` are listed. */
export const WHOLE_MODULE = 'export=';

const tables = new WeakMap<TS.SourceFile, Exports>();

/** Reads a file's exports of values, in ES module and CommonJS syntax, and as tsc compiles the one to the other. */
export function exportsOf(ts: Compiler, source: TS.SourceFile): Exports {
  return cached(tables, source, () => {
    const named = new Map<string, TS.Node>();
    for (const [name, node] of source.statements.flatMap((statement) => namedBy(ts, statement))) {
      // A namespace that merges with a class or function leaves the name to it.
      if (!named.has(name) || !ts.isModuleDeclaration(node)) named.set(name, node);
    }
    const stars = source.statements.flatMap((statement) => starOf(ts, statement) ?? []);
    return { named, nodes: new Set(named.values()), stars };
  });
}

/** The name that `exports.name = …` or `module.exports = …` exports, if a node is such an assignment. */
export function commonJsExport(ts: Compiler, node: TS.Node): string | undefined {
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  const target = dottedName(ts, node.left) ?? '';
  return target === 'module.exports' ? WHOLE_MODULE : /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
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
  if (ts.isExpressionStatement(statement)) {
    const name = commonJsExport(ts, statement.expression);
    return name === undefined
      ? compiledReExport(ts, statement.expression)
      : [[name, (statement.expression as TS.BinaryExpression).right]];
  }
  if (isTypeDeclaration(ts, statement) || !hasModifier(ts, statement, ts.ModifierFlags.Export)) return [];
  if (hasModifier(ts, statement, ts.ModifierFlags.Default)) return [['default', statement]];
  return bindingsOf(ts, statement).map((it) => [(it.name as TS.Identifier).text, it]);
}

/** The specifier of `export * from 'x'`, which tsc compiles to `__exportStar(require('x'), exports)`. */
function starOf(ts: Compiler, statement: TS.Statement): TS.Expression | undefined {
  if (ts.isExportDeclaration(statement)) {
    return statement.exportClause || statement.isTypeOnly ? undefined : statement.moduleSpecifier;
  }
  const call = ts.isExpressionStatement(statement) && statement.expression;
  if (!call || !ts.isCallExpression(call) || !dottedName(ts, call.expression)?.endsWith('__exportStar'))
    return undefined;
  return call.arguments[0] && loadedSpecifier(ts, call.arguments[0]);
}

/** tsc compiles `export { a } from 'x'` to `Object.defineProperty(exports, 'a', { get: function () { return x.a; } })`. */
function compiledReExport(ts: Compiler, call: TS.Expression): [string, TS.Node][] {
  if (!ts.isCallExpression(call) || dottedName(ts, call.expression) !== 'Object.defineProperty') return [];
  const [target, name, descriptor] = call.arguments;
  if (!target || !name || !descriptor || dottedName(ts, target) !== 'exports') return [];
  if (!ts.isStringLiteralLike(name) || !ts.isObjectLiteralExpression(descriptor)) return [];
  const getter = descriptor.properties.find((it) => it.name && dottedName(ts, it.name) === 'get');
  const body = getter && bodyOf(ts, propertyValue(ts, getter) ?? getter);
  const value = body && soleResult(ts, body);
  return value ? [[name.text, value]] : [];
}
