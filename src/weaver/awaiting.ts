// The steps of a call whose body returns a promise.
import type { Member } from '../clauses/declarations';
import { hasAsyncContext } from './async-context';
import { isLeaf } from './body-text';
import { takeOutcome, type Call } from './call';
import { BUSY, type Cell, type PendingCall } from './cells';
import { EXCUSED, ON_STACK } from './nesting';
import { addPending, createPendingCall, endPending, noteHandOver, startAttributing } from './pending';
import { passOnQuietly, shareHandles, watchForHandlers } from './promises';
import { callEndingWith, followWhenHandled, noteEnding } from './returned-promises';

const derivedFrom = new WeakMap<object, { readonly member: Member; readonly checked: Promise<unknown> }>();

/** A memoizing wrapper gives one promise again and again. No body runs then, and the caller gets one promise too. */
export function reuseEarlierPromise(call: Call): boolean {
  const earlier = call.plan.reusesPromises ? derivedFrom.get(call.result as object) : undefined;
  if (earlier?.member !== call.plan.member) return false;
  call.result = earlier.checked;
  return true;
}

/** Before the body: has the calls that it makes, however late, count as nested. */
export function expectPromise(call: Call): void {
  const { cell, plan } = call;
  if (!cell || call.failed || plan.view.gate.overlap === 'ignore' || !hasAsyncContext()) return;
  call.outerCall = startAttributing((call.pending = createPendingCall(cell, plan, false)));
}

/** The body gave no promise after all. */
export function dropExpectation(call: Call): void {
  const { plan } = call;
  endPending(call.pending!);
  if (!call.failed) plan.expectsPromise = plan.kind.rejects;
}

/** The caller's promise. When the body's settles, `proceed` takes the call from the next step to its end. */
export function proceedWhenSettled(call: Call, proceed: (call: Call) => unknown): Promise<unknown> {
  const { cell, plan } = call;
  const promise = call.result as Promise<unknown>;
  if (cell) {
    addPending(pendingCallFor(call, cell));
    if (call.standing !== ON_STACK) cell.state &= ~BUSY;
  }

  const onValue = (value: unknown): unknown => proceed(settled(call, value, false, onValue));
  const onError = (error: unknown): unknown => {
    try {
      return proceed(settled(call, error, true, onError));
    } catch (thrown) {
      if (thrown === error && !plan.kind.makesOwnPromise) passOnQuietly(checked, error, plan);
      throw thrown;
    }
  };
  const checked = promise.then(onValue, onError);
  // The method that made this call may return this promise.
  if (cell && call.standing === ON_STACK) noteEnding(checked, call.pending!);
  if (!plan.kind.makesOwnPromise) {
    shareHandles(promise, checked);
    watchForHandlers(checked);
    if (plan.reusesPromises) derivedFrom.set(promise, { member: plan.member, checked });
  }
  return checked;
}

/**
 * For a caller that must get the body's own promise. `proceed` takes the call to its end now, and takes a copy of it
 * there again when the promise is seen to settle.
 */
export function proceedBesidePromise(call: Call, proceed: (call: Call) => unknown): unknown {
  const promise = call.result as Promise<unknown>;
  const cell = call.cell!;
  const earlier = callEndingWith(promise, cell);
  call.returnsOwnPromise = !earlier || !!earlier.cell;
  // One call stands for all that pass its promise on, or give it again, unless only a later one can trace its calls.
  if (!earlier || (earlier.cell && !earlier.isCarried && call.pending)) {
    const pending = pendingCallFor(call, cell);
    const later = { ...call };
    followWhenHandled(promise, pending, function onSettled(outcome, threw) {
      try {
        proceed(settled(later, outcome, threw, onSettled));
      } catch {
        // The rejection is not ours to pass on.
      }
    });
  } else if (call.pending) {
    endPending(call.pending);
  }
  call.at++;
  return proceed(call);
}

function pendingCallFor(call: Call, cell: Cell): PendingCall {
  const { plan } = call;
  call.pending ??= createPendingCall(cell, plan, plan.expectsPromise || !isLeaf(plan.member));
  plan.expectsPromise = true;
  return call.pending;
}

function settled(call: Call, outcome: unknown, threw: boolean, handler: Function): Call {
  const { cell } = call;
  if (cell) {
    noteHandOver(call.pending!);
    endPending(call.pending!);
    // Without an async context, only its start showed that the call was nested.
    const isStillNested = call.standing === ON_STACK && cell.pending && !hasAsyncContext();
    if (!isStillNested) call.standing = EXCUSED;
  }
  call.entry = handler;
  call.hasWaited = true;
  takeOutcome(call, outcome, threw);
  call.at++;
  return call;
}
