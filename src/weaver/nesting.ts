import type { Gate } from '../settings/scopes';
import { hasAsyncContext } from './async-context';
import { BUSY, FRESH, IDLE, PENDING, type Cell } from './cells';
import { pendingCallBehind } from './pending';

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
/** It comes from a pending call, which may only have set it off. It looks at the invariant, and at most warns. */
export const INDIRECT = -2;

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
  if (state & FRESH) return EXCUSED;
  return state & PENDING ? standingAmongPending(cell, gate) : OUTSIDE;
}

/** The standing of the running call, given that others are pending on its object. */
export function standingAmongPending(cell: Cell, { overlap }: Gate): number {
  if (overlap === 'ignore') return EXCUSED;
  if (hasAsyncContext()) return pendingCallBehind(cell) ? INDIRECT : OUTSIDE;
  return overlap === 'check' ? OUTSIDE : EXCUSED;
}
