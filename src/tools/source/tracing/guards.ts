import type TS from 'typescript';
import type { Reader } from './reader';
import { apiPathOf, originOf } from './values';

/** One of the built-in guards, as it is written. */
export interface StatedGuard {
  readonly name: string;
  /** The call that makes it, as in `between(1, 5)`. */
  readonly call: TS.CallExpression | undefined;
  readonly args: readonly TS.Expression[];
}

/** The built-in guard that an expression is, if it is one. */
export function guardAt(reader: Reader, node: TS.Node): StatedGuard | undefined {
  const origin = originOf(reader, node);
  const call = origin && reader.ts.isCallExpression(origin) ? origin : undefined;
  const name = /^guards\.(\w+)$/.exec(apiPathOf(reader, call?.expression ?? node) ?? '')?.[1];
  return name === undefined ? undefined : { name, call, args: call?.arguments ?? [] };
}
