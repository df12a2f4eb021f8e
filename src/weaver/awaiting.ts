// The steps of a call whose body returns a promise.
import type { Member } from '../clauses/declarations';
import { hasAsyncContext } from './async-context';
import { callbacksIn } from './body-text';
import { takeOutcome, type Call } from './call';
import { BUSY, type Cell } from './cells';
import { EXCUSED, ON_STACK } from './nesting';
import { addPending, createPendingCall, endPending, startAttributing } from './pending';
import { passOnQuietly, shareHandles, watchForHandlers } from './promises';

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
  startAttributing((call.pending = createPendingCall(cell, plan.target, false)));
}

/** The body gave no promise after all. */
export function dropExpectation(call: Call): void {
  const { plan } = call;
  endPending(call.pending!);
  if (!call.failed) plan.expectsPromise = plan.kind.isAsync;
}

/** The caller's promise. When the body's settles, `proceed` takes the call from the next step to its end. */
export function proceedWhenSettled(call: Call, proceed: (call: Call) => unknown): Promise<unknown> {
  const { cell, plan } = call;
  const promise = call.result as Promise<unknown>;
  if (cell) becomePending(call, cell);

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
  if (!plan.kind.makesOwnPromise) {
    shareHandles(promise, checked);
    watchForHandlers(checked);
    if (plan.reusesPromises) derivedFrom.set(promise, { member: plan.member, checked });
  }
  return checked;
}

function becomePending(call: Call, cell: Cell): void {
  const { plan } = call;
  if (!call.pending) {
    const hidesItsCalls = plan.expectsPromise || callbacksIn(plan.member.source) !== 'none';
    call.pending = createPendingCall(cell, plan.target, hidesItsCalls);
    plan.expectsPromise = true;
  }
  addPending(call.pending);
  if (call.standing !== ON_STACK) cell.state &= ~BUSY;
}

function settled(call: Call, outcome: unknown, threw: boolean, handler: Function): Call {
  const { cell } = call;
  if (cell) {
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
