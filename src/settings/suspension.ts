import { ALWAYS } from '../clauses/clause';
import { joinOlder } from '../clauses/older-state';
import { share } from '../clauses/shared';
import type { Gate } from './scopes';

export const CHECKING = 0;
/** Inside `unchecked`: only `always` clauses are checked. */
export const UNCHECKED = 1;
/** Inside a predicate, capture or handler: nothing is checked, so that they may call contracted members. */
export const SUSPENDED = 2;

export const SUSPENSION_MASK = 3;
/** One of these is added for each body that runs from within its checks. */
export const ONE_DEEPER = 4;

/**
 * `state` is one of the three suspensions, plus the depth. They share a number because a checked call saves and
 * restores it anyway, which makes the depth free. `checksEveryCall` says that no setting so far has left out any call's
 * preconditions. It is here so that inlined code has only one object to look at.
 */
export const running = share('running', { state: CHECKING, checksEveryCall: true });

export const suspension = (): number => running.state & SUSPENSION_MASK;

/** Version 0 of the shared state keeps the suspension apart, with no depth. */
export function joinOlderSuspension(): void {
  joinOlder('suspension', {}, (older) =>
    Object.defineProperty(older, 'state', { get: suspension, set: (state) => (running.state += state - suspension()) }),
  );
}

export function suspend<T>(wanted: number, run: () => T): T {
  const before = running.state;
  running.state += Math.max(wanted - suspension(), 0);
  try {
    return run();
  } finally {
    running.state = before;
  }
}

const DRAW_RANGE = 0x4000_0000;
const seeded = (): { last: number } => ({ last: (Math.random() * DRAW_RANGE) | 0 });
const sequence = /* @__PURE__ */ seeded();

// A linear congruential generator: a call of `Math.random` costs more than the checks that sampling would save.
function draw(): number {
  return (sequence.last = (Math.imul(sequence.last, 1664525) + 1013904223) & (DRAW_RANGE - 1)) / DRAW_RANGE;
}

/** The highest rank to check in one call, given that checks are not wholly suspended. */
export function levelFor({ rank, sampleRate }: Gate): number {
  return sampledLevel(rank, sampleRate);
}

export function sampledLevel(rank: number, rate: number): number {
  return running.state & SUSPENSION_MASK || (rate < 1 && draw() >= rate) ? ALWAYS : rank;
}
