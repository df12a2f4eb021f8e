import type TS from 'typescript';
import type { Ancestry } from '../../../source/contracts/ancestry';
import { type Callable, type ClauseInForce, layersOf } from '../../../source/contracts/parts';
import type { Compiler } from '../../../source/syntax/compiler';
import { isAccess } from '../../../source/syntax/expressions';
import { descendants } from '../../../source/syntax/walk';
import type { Reader } from '../../../source/tracing/reader';
import { keyOf } from './paths';

/** The clauses that a chain of classes, and the interfaces that they obey, would hand down to a member. */
export function handedDown(reader: Reader, chain: Ancestry, key: string, kind?: Callable['kind']): ClauseInForce[] {
  if (!chain.firstStatedAt.has(key)) return [];
  return layersOf(reader, chain)
    .flatMap(({ parts, promised }) => [
      ...parts.flatMap((it) => (it.key === key && (!kind || it.callable.kind === kind) ? it.clauses : [])),
      ...(promised?.get(key)?.clauses ?? []),
    ])
    .flatMap((clause) => (clause.local ? [] : [clause.inForce]));
}

/** Each `super.name` in some code. It leads to the base's member, which checks its own contract. */
export function usesOfSuper(ts: Compiler, code: TS.Node, name: string): TS.AccessExpression[] {
  return descendants(code, (it) => isAccess(ts, it)).filter(
    (it) => it.expression.kind === ts.SyntaxKind.SuperKeyword && (name.startsWith('[') || keyOf(ts, it) === name),
  );
}
