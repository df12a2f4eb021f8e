import type TS from 'typescript';
import { codeOf } from '../../source/tracing/written';
import { runtimeName } from '../../source/syntax/declarations';
import type { Reader } from '../../source/tracing/reader';
import { apiPathOf } from '../../source/tracing/values';
import type { Obligation } from './obligations';
import { containerOf } from './scopes';

/** Whether a node is a call of `assert` or `defined`. */
export function isAssertion(reader: Reader, node: TS.Node): node is TS.CallExpression {
  return reader.ts.isCallExpression(node) && ['assert', 'defined'].includes(apiPathOf(reader, node.expression) ?? '');
}

export function assertionAt(reader: Reader, node: TS.CallExpression): Obligation {
  const [first] = node.arguments;
  const code = first ? codeOf(reader, first) : 'undefined';
  const condition = apiPathOf(reader, node.expression) === 'assert' ? code : `${code} must not be null or undefined`;
  return { node, target: functionAround(reader, node), kind: 'assert', condition, check: undefined };
}

/** The name of the nearest function around a node that has one. */
function functionAround(reader: Reader, node: TS.Node): string {
  const { ts } = reader;
  const container = containerOf(ts, node);
  if (ts.isSourceFile(container)) return '(module)';
  if (ts.isClassLike(container.parent)) {
    return `${runtimeName(ts, container.parent)}.${(container as TS.ClassElement).name?.getText() ?? 'constructor'}`;
  }
  const name = runtimeName(ts, container);
  return name === '(anonymous)' ? functionAround(reader, container) : name;
}
