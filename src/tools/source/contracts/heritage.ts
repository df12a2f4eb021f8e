import { question, type Reader } from '../tracing/reader';
import type { Ancestry } from './ancestry';
import { type ClauseKind, distinctKinds } from './clauses';

/** A summary of what a chain of classes states for one member. */
export interface Heritage {
  readonly clauseKinds: readonly ClauseKind[];
  /** Whether a decorator or entry that could not be traced may add to them. */
  readonly isInDoubt: boolean;
}

const NOTHING: Heritage = { clauseKinds: [], isInDoubt: false };

/** What a chain hands down to a member. It builds on the ancestors' answers, so a deep chain is not read again. */
export function heritageOf(reader: Reader, ancestry: Ancestry, key: string): Heritage {
  const shortest = ancestry.firstStatedAt.get(key) ?? Infinity;
  for (let chain = ancestry; chain.length >= shortest; chain = chain.nearest!.above) {
    if (chain.nearest!.stated.statements.has(key)) return statedByNearest(reader, chain).get(key)!;
  }
  return NOTHING;
}

const statedByNearest: (reader: Reader, chain: Ancestry) => Map<string, Heritage> = question((reader, chain) => {
  const { stated, above } = chain.nearest!;
  const heritage = new Map<string, Heritage>();
  for (const [key, statements] of stated.statements) {
    const { clauseKinds, isInDoubt } = heritageOf(reader, above, key);
    heritage.set(key, {
      clauseKinds: distinctKinds([...clauseKinds, ...statements.flatMap(({ clauses }) => clauses)]),
      isInDoubt: isInDoubt || statements.some((it) => it.isInDoubt),
    });
  }
  return heritage;
});
