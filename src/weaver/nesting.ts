import type { Gate } from '../settings/scopes';
import { hasAsyncContext } from './async-context';
import { BUSY, FRESH, IDLE, PENDING, type Cell } from './cells';
import { isMadeByPendingCall } from './pending';

// A call's standing: where it is among the calls on its object.
/** No call on the object that has not ended made it. It checks the invariant. */
export const OUTSIDE = IDLE;
/** Another call on the object is below it on the stack. */
export const ON_STACK = BUSY;
/** It is the object's outermost call on the stack, but the object may be mid-change. */
export const EXCUSED = 2;
/** The object's cell does not know of it. */
export const UNTRACKED = 3;
/** An outside call whose end stands in for the end of construction. */
export const FIRST_CHECK = -1;

/** Marks the start of a call, and gives its standing. */
export function enter(cell: Cell, gate: Gate): number {
  const { state } = cell;
  cell.state = state | BUSY;
  return standingIn(cell, state, gate);
}

/** Marks the end of a call that is not `ON_STACK`, and gives its standing then. */
export function leave(cell: Cell, gate: Gate): number {
  return standingIn(cell, (cell.state &= ~BUSY), gate);
}

/** Takes an object as built, and gives the standing of the call that ends its construction. */
export function markBuilt(cell: Cell, gate: Gate): number {
  return standingIn(cell, (cell.state &= ~FRESH), gate);
}

function standingIn(cell: Cell, state: number, gate: Gate): number {
  if (state & BUSY) return ON_STACK;
  return state & FRESH || (state & PENDING && isExcusedByPending(cell, gate)) ? EXCUSED : OUTSIDE;
}

/** Whether the object's pending calls let the running one off. */
export function isExcusedByPending(cell: Cell, { overlap }: Gate): boolean {
  if (overlap === 'ignore') return true;
  return hasAsyncContext() ? isMadeByPendingCall(cell) : overlap !== 'check';
}
