import { type ClauseKind, distinctKinds } from './clauses';
import { clausesOf, hasClassDecorator, isDeferred, type StatedClass, weaves } from './classes';
import type { Doubt } from './doubt';

/** A chain of classes, each extending the next. The summaries spare a subclass the walk along it. */
export interface Ancestry {
  /** The first class and the rest of the chain; none in a chain without classes. */
  readonly nearest?: { readonly stated: StatedClass; readonly above: Ancestry };
  /** Where the trail was lost, if classes further up may have contracts. */
  readonly lost: Doubt | undefined;
  /** Whether a class in the chain has a decorator of the library's, or one that may be. */
  readonly hasContracts: boolean;
  /** Whether a class in the chain has doubts of its own. */
  readonly hasDoubts: boolean;
  /** Whether one of those is about an interface, and so may be about any member. */
  readonly obeysUntraced: boolean;
  readonly weaves: boolean;
  readonly hasClassDecorator: boolean;
  readonly isDeferred: boolean;
  readonly clauseKinds: readonly ClauseKind[];
  /** How many classes it has. */
  readonly length: number;
  /** For each member, the length of the shortest chain that states something for it. Chains with one root share this. */
  readonly firstStatedAt: Map<string, number>;
}

/** The chain above a class that extends nothing, or nothing that can have contracts. */
export const NO_ANCESTRY: Ancestry = {
  lost: undefined,
  hasContracts: false,
  hasDoubts: false,
  obeysUntraced: false,
  weaves: false,
  hasClassDecorator: false,
  isDeferred: false,
  clauseKinds: [],
  length: 0,
  firstStatedAt: new Map(),
};

/** A chain with one more class at its start. */
export function extended(above: Ancestry, stated: StatedClass): Ancestry {
  const { placed, doubts } = stated;
  const length = above.length + 1;
  const firstStatedAt = above.nearest ? above.firstStatedAt : new Map<string, number>();
  for (const key of stated.statements.keys())
    firstStatedAt.set(key, Math.min(length, firstStatedAt.get(key) ?? length));
  return {
    length,
    firstStatedAt,
    nearest: { stated, above },
    lost: above.lost,
    hasContracts: above.hasContracts || placed.length + doubts.length > 0,
    hasDoubts: above.hasDoubts || doubts.length > 0,
    obeysUntraced: above.obeysUntraced || doubts.some(({ about }) => about === 'clauses'),
    weaves: above.weaves || placed.some(weaves),
    hasClassDecorator: above.hasClassDecorator || hasClassDecorator(stated),
    isDeferred: above.isDeferred || isDeferred(stated),
    clauseKinds: distinctKinds([...above.clauseKinds, ...placed.flatMap(clausesOf)]),
  };
}

/** Each class of a chain, nearest first, with the chain that it starts. */
export function* linksOf(ancestry: Ancestry): Generator<{ stated: StatedClass; chain: Ancestry }> {
  for (let chain = ancestry; chain.nearest; chain = chain.nearest.above) yield { stated: chain.nearest.stated, chain };
}
