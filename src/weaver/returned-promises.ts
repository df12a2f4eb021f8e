// A plain method's caller gets the very promise that its body returned. A handler of ours would keep a rejection from
// being unhandled, so we add one only once other code has. Until then the call is unawaited: its end goes unseen.
import { afterMicrotasks } from '../engine/delays';
import { hasSettled } from '../engine/promise-state';
import type { Cell, PendingCall } from './cells';
import { addPending, endPending } from './pending';
import { whenHandled } from './promises';

/** A call that may still be pending. */
export interface Unawaited {
  readonly call: PendingCall;
  /** False where the host cannot look into its promise. */
  readonly isSurelyPending: boolean;
}

type Reference = Pick<WeakRef<Promise<unknown>>, 'deref'>;

/** Most promises have been awaited by then, which spares them a weak reference. */
const MICROTASKS_TO_AWAIT = 3;

const unawaited = new WeakMap<Cell, Map<PendingCall, Reference>>();
/** For each promise, the latest call that ends with it. */
const endingWith = new WeakMap<object, { readonly cell: Cell; readonly call: PendingCall }>();
let collected: FinalizationRegistry<PendingCall> | undefined;

/** An earlier call on the object that gave this promise too. */
export function callEndingWith(promise: object, cell: Cell): PendingCall | undefined {
  const latest = endingWith.get(promise);
  return latest?.cell === cell ? latest.call : undefined;
}

export function noteEnding(promise: object, call: PendingCall): void {
  endingWith.set(promise, { cell: call.cell!, call });
}

/** Lists the call as pending once its promise has a handler, and then tells how that settles. */
export function followWhenHandled(
  promise: Promise<unknown>,
  call: PendingCall,
  onSettled: (outcome: unknown, threw: boolean) => void,
): void {
  const cell = call.cell!;
  const calls = unawaited.get(cell) ?? new Map<PendingCall, Reference>();
  unawaited.set(cell, calls.set(call, { deref: () => promise }));
  noteEnding(promise, call);
  whenHandled(promise, () => {
    if (!calls.delete(call)) return;
    addPending(call);
    void promise.then(
      (value) => onSettled(value, false),
      (error) => onSettled(error, true),
    );
  });
  afterMicrotasks(
    MICROTASKS_TO_AWAIT,
    () => !calls.has(call),
    () => letGo(calls, call),
  );
}

/** Keeps calls that nobody awaits from piling up, and from keeping their results alive. */
function letGo(calls: Map<PendingCall, Reference>, call: PendingCall): void {
  const promise = calls.get(call)!.deref()!;
  if (hasSettled(promise)) return endUnawaited(call);
  if (typeof FinalizationRegistry === 'function') {
    calls.set(call, new WeakRef(promise));
    (collected ??= new FinalizationRegistry(endUnawaited)).register(promise, call);
    return;
  }
  // Such an engine cannot look into a promise either, so one call of each member says all that is known.
  calls.set(call, { deref: () => Promise.resolve() });
  for (const other of calls.keys()) {
    if (other === call) break;
    if (other.target === call.target) endUnawaited(other);
  }
}

function endUnawaited(call: PendingCall): void {
  if (call.cell && unawaited.get(call.cell)!.delete(call)) endPending(call);
}

/** The object's unawaited calls, less those that turn out to have ended. */
export function unawaitedCallsOf(cell: Cell): Unawaited[] {
  return [...(unawaited.get(cell) ?? [])].flatMap(([call, reference]) => {
    const promise = reference.deref();
    // Whatever could settle a promise keeps it alive.
    const hasEnded = !promise || hasSettled(promise);
    if (hasEnded) endUnawaited(call);
    return hasEnded ? [] : { call, isSurelyPending: hasEnded === false };
  });
}
