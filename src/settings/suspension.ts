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

/** The highest rank to check in one call, given that checks are not wholly suspended. */
export function levelFor(gate: Gate): number {
  const rate = gate.sampleRate;
  return suspension.state !== CHECKING || (rate < 1 && Math.random() >= rate) ? ALWAYS : gate.rank;
}
