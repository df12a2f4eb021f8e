/** What is going on in one object. Its invariant is checked only when nothing is. */
export interface Cell {
  state: number;
}

export const IDLE = 0;
/** A call is on the stack. A flag and not a count, so nested calls have nothing to undo. */
export const BUSY = 1;
/** The end of construction has not been seen. */
export const FRESH = 2;
/** One of these is added for each async call that has not settled. */
export const PENDING = 4;
/** Never stored: `leave` gives it for the call that stands in for the end of construction. */
export const FIRST_CHECK = -1;

/** Marks the start of a call, and gives the state before it. */
export function enter(cell: Cell): number {
  const before = cell.state;
  cell.state = before | BUSY;
  return before;
}

/** Marks the end of a call, and gives the state after it. */
export function leave(cell: Cell, before: number): number {
  return before & BUSY ? BUSY : (cell.state &= ~BUSY);
}

/** Takes an object as built, and gives the state after that. */
export function markBuilt(cell: Cell): number {
  return (cell.state &= ~FRESH);
}
