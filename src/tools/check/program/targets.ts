// The names by which violations know members and functions.
import type TS from 'typescript';
import type { CallContract } from '../../source/contracts/in-force';
import { runtimeName } from '../../source/syntax/declarations';
import type { Reader } from '../../source/tracing/reader';
import { keyOf } from './classes';

/** `Account.withdraw`. */
export function memberTarget(reader: Reader, member: TS.NamedDeclaration): string {
  const key = keyOf(reader, member.name as TS.PropertyName);
  const name = typeof key === 'string' && !key.startsWith('[') ? key : member.name!.getText();
  return `${runtimeName(reader.ts, member.parent)}${name.startsWith('[') ? '' : '.'}${name}`;
}

/** A `withContract` function goes by its own name, if it has one. */
export function functionTarget({ ts }: Reader, { node, name }: CallContract): string {
  return node && !ts.isArrowFunction(node) ? ((node as TS.FunctionExpression).name?.text ?? name) : name;
}
