// The async calls on an object that have not settled.
import { currentCall, setCurrentCall, startCarrying, stopCarrying } from './async-context';
import { PENDING, type Cell, type PendingCall } from './cells';
import type { Plan } from './plan';

export function createPendingCall(cell: Cell, { target, frameName }: Plan, hidesItsCalls: boolean): PendingCall {
  return {
    target,
    frameName,
    cell,
    handedOver: undefined,
    caller: undefined,
    isCarried: false,
    hidesItsCalls,
    older: null,
    newer: null,
  };
}

/** Skipping those that have ended keeps a loop that schedules itself from growing a chain without end. */
function nearestUnended(start: PendingCall | undefined): PendingCall | undefined {
  let call = start;
  while (call && !call.cell) call = call.caller;
  return call;
}

/** Has all that a body starts count as made by its call. Gives what `stopAttributing` needs when the body returns. */
export function startAttributing(call: PendingCall): PendingCall | undefined {
  const outer = currentCall();
  call.caller = nearestUnended(outer);
  setCurrentCall(call);
  startCarrying();
  call.isCarried = true;
  return outer;
}

export function stopAttributing(call: PendingCall, outer: PendingCall | undefined): void {
  if (call.isCarried) setCurrentCall(outer);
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

/** The nearest call on this object that the running code comes from, and that has not ended. */
export function pendingCallBehind(cell: Cell): PendingCall | undefined {
  let call = currentCall();
  while (call && call.cell !== cell) call = call.caller;
  return call;
}

/** For a call that is about to end: notes whether a later call, which it did not make itself, is pending. */
export function noteHandOver(call: PendingCall): void {
  let later = call.newer;
  while (later?.caller === call) later = later.newer;
  if (later) call.handedOver = call.cell;
}

/** Oldest first. */
export function pendingCallsOf(cell: Cell): PendingCall[] {
  const calls = [];
  for (let call = cell.pending; call; call = call.older) calls.push(call);
  return calls.reverse();
}
