// The async calls on an object that have not settled.
import { currentCall, setCurrentCall, startCarrying, stopCarrying } from './async-context';
import { PENDING, type Cell, type PendingCall } from './cells';

export function createPendingCall(cell: Cell, target: string, hidesItsCalls: boolean): PendingCall {
  return { target, cell, caller: undefined, isCarried: false, hidesItsCalls, older: null, newer: null };
}

/** Skipping those that have ended keeps a loop that schedules itself from growing a chain without end. */
function nearestUnended(start: PendingCall | undefined): PendingCall | undefined {
  let call = start;
  while (call && !call.cell) call = call.caller;
  return call;
}

/** Has all that a body starts count as made by its call. `stopAttributing` must follow when the body returns. */
export function startAttributing(call: PendingCall): void {
  call.caller = nearestUnended(currentCall());
  setCurrentCall(call);
  startCarrying();
  call.isCarried = true;
}

export function stopAttributing(call: PendingCall): void {
  if (call.isCarried) setCurrentCall(call.caller);
}

/** Lists a call whose body has returned a promise. */
export function addPending(call: PendingCall): void {
  const cell = call.cell!;
  call.older = cell.pending;
  if (cell.pending) cell.pending.newer = call;
  cell.pending = call;
  cell.state |= PENDING;
}

/** Ends a call, listed or not. */
export function endPending(call: PendingCall): void {
  const { older, newer } = call;
  const cell = call.cell!;
  if (older) older.newer = newer;
  if (newer) newer.older = older;
  if (cell.pending === call) cell.pending = older;
  if (!cell.pending) cell.state &= ~PENDING;
  call.cell = undefined;
  call.older = call.newer = null;
  call.caller = nearestUnended(call.caller);
  if (call.isCarried) stopCarrying();
}

/** Whether the running code comes from a call on this object that has not ended. */
export function isMadeByPendingCall(cell: Cell): boolean {
  let call = currentCall();
  while (call && call.cell !== cell) call = call.caller;
  return call !== undefined;
}

/** Oldest first. */
export function pendingCallsOf(cell: Cell): PendingCall[] {
  const calls = [];
  for (let call = cell.pending; call; call = call.older) calls.push(call);
  return calls.reverse();
}
