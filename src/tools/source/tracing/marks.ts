// Recognises the library's decorators, by whatever name they go.
import type TS from 'typescript';
import type { ScannedFile } from '../files/import-graph';
import { isInType, isReference } from '../syntax/bindings';
import { bodyOf, soleResult } from '../syntax/declarations';
import { exportsOf } from '../syntax/exports';
import { isAccess, propertyValue } from '../syntax/expressions';
import { childrenOf, contains } from '../syntax/walk';
import { type DecoratorName, isBareDecorator, isDecoratorFactory, statesContracts } from './library';
import { notedDecorator } from './notes';
import { question, type Reader } from './reader';
import { apiPathOf, moduleOf, originOf, type Value, valueOf } from './values';

/** One of the library's decorators, traced to the call that makes it. */
export interface Mark {
  readonly name: DecoratorName;
  readonly call?: TS.CallExpression;
}

/** Which of the library's decorators an expression is, seen through constants and functions that only return one. */
export function markOf(reader: Reader, node: TS.Node): Mark | undefined {
  const value = valueOf(reader, node);
  if (value.kind === 'api') return isBareDecorator(value.path) ? { name: value.path } : undefined;
  return value.kind === 'node' && reader.ts.isCallExpression(value.node) ? markOfCall(reader, value.node) : undefined;
}

const markOfCall: (reader: Reader, call: TS.CallExpression) => Mark | undefined = question(
  (reader, call): Mark | undefined => {
    const decorator = notedDecorator(reader.ts, call);
    if (decorator) return markOf(reader, decorator);
    const name = apiPathOf(reader, call.expression);
    if (name === undefined) return markMadeBy(reader, call.expression);
    return isDecoratorFactory(name) ? { name, call } : undefined;
  },
  () => undefined,
);

/** The decorator that a function returns, if returning it is all that the function does. */
export function markMadeBy(reader: Reader, node: TS.Node): Mark | undefined {
  const body = bodyOf(reader.ts, originOf(reader, node));
  const result = body && soleResult(reader.ts, body);
  return result && markOf(reader, result);
}

/** Whether a node is the library, a part of it that states contracts, a decorator of it, or a function that makes one. */
export function isAlias(reader: Reader, node: TS.Node): boolean {
  const path = apiPathOf(reader, node);
  return path === undefined
    ? !!(markOf(reader, node) ?? markMadeBy(reader, node))
    : path === '' || statesContracts(path);
}

/** Whether a value is a module or object from which contracts can be picked. */
export function holdsContracts(reader: Reader, value: Value): boolean {
  if (value.kind === 'api') return value.path === '';
  if (value.kind === 'module') return exportsContracts(reader, value.file);
  return value.kind === 'node' && reader.ts.isObjectLiteralExpression(value.node) && hasAlias(reader, value.node);
}

const hasAlias = question((reader, object: TS.ObjectLiteralExpression) =>
  object.properties.flatMap((it) => propertyValue(reader.ts, it) ?? []).some((it) => isAlias(reader, it)),
);

/** Whether other files can get contracts from a file without naming the library. */
export const exportsContracts = question((reader, start: ScannedFile): boolean => {
  // A list and not recursion, since modules that export each other would each be taken to have nothing.
  const passedOn = new Set([start]);
  for (const file of passedOn) {
    const { hasAlias, modules } = passedOnBy(reader, file);
    if (hasAlias) return true;
    for (const module of modules) passedOn.add(module);
  }
  return false;
});

const passedOnBy = question((reader, file: ScannedFile) => {
  const { nodes, stars } = exportsOf(reader.ts, reader.sources.open(file));
  const values = [...stars.map((star) => moduleOf(reader, star)), ...[...nodes].map((node) => valueOf(reader, node))];
  const isOurs = (value: Value): boolean =>
    value.kind === 'api'
      ? value.path === '' || statesContracts(value.path)
      : value.kind === 'node' && (isAlias(reader, value.node) || holdsContracts(reader, value));
  const modules = values.flatMap((value) => (value.kind === 'module' ? [value.file] : []));
  return { hasAlias: values.some(isOurs), modules: file.implementation ? [...modules, file.implementation] : modules };
});

/**
 * Whether some code names one of the library's decorators, itself or through the functions and constants that it names.
 * The classes and `withContract` calls in it do not count, as their clauses are their own.
 */
export const mentionsDecorator: (reader: Reader, code: TS.Node) => boolean = question(
  (reader, code): boolean => {
    const { ts } = reader;
    const isMention = (node: TS.Node): boolean => {
      const isName = isAccess(ts, node) || (ts.isIdentifier(node) && isReference(ts, node));
      if (!isName || isInType(ts, node)) return false;
      const value = valueOf(reader, node);
      if (value.kind === 'api') return isBareDecorator(value.path) || isDecoratorFactory(value.path);
      if (value.kind === 'unknown') return ts.isVariableDeclaration(value.at) && mentionsDecorator(reader, value.at);
      return value.kind === 'node' && mentionsDecorator(reader, value.node);
    };
    const ownsClauses = (node: TS.Node): boolean =>
      ts.isClassLike(node) || (ts.isCallExpression(node) && apiPathOf(reader, node.expression) === 'withContract');
    return contains(code, isMention, (node) => (ownsClauses(node) ? [] : childrenOf(node)));
  },
  () => false,
);
