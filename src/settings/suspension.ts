import { ALWAYS } from '../clauses/clause';
import { share } from '../clauses/shared';
import type { Gate } from './scopes';

export const CHECKING = 0;
/** Inside `unchecked`: only `always` clauses are checked. */
export const UNCHECKED = 1;
/** Inside a predicate, capture or handler: nothing is checked, so that they may call contracted members. */
export const SUSPENDED = 2;

export const suspension = share('suspension', { state: CHECKING });

export function suspend<T>(state: number, run: () => T): T {
  const before = suspension.state;
  suspension.state = Math.max(state, before);
  try {
    return run();
  } finally {
    suspension.state = before;
  }
}

const DRAW_RANGE = 2 ** 30;
const sequence = { last: (Math.random() * DRAW_RANGE) | 0 };

// A linear congruential generator: a call of `Math.random` costs more than the checks that sampling would save.
function draw(): number {
  return (sequence.last = (Math.imul(sequence.last, 1664525) + 1013904223) & (DRAW_RANGE - 1)) / DRAW_RANGE;
}

/** The highest rank to check in one call, given that checks are not wholly suspended. */
export function levelFor({ rank, sampleRate }: Gate): number {
  return sampledLevel(rank, sampleRate);
}

export function sampledLevel(rank: number, rate: number): number {
  return suspension.state !== CHECKING || (rate < 1 && draw() >= rate) ? ALWAYS : rank;
}
