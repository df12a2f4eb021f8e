// Carries a pending call through awaits, timers and callbacks, where the host has `AsyncLocalStorage`.
import { shareInVersion } from '../clauses/shared';
import { afterMilliseconds } from '../engine/delays';
import type { PendingCall } from './cells';

interface Storage {
  getStore(): PendingCall | undefined;
  enterWith(call: PendingCall | undefined): void;
  disable(): void;
}

interface Context {
  /** `undefined` until the host has been asked, and `null` if it has none. */
  storage: Storage | null | undefined;
  /** Runs a task after a short while, without keeping the process alive. */
  later: (task: () => void) => void;
  /** How many calls are being carried. */
  carried: number;
  isRestDue: boolean;
}

const REST_AFTER_MS = 50;

const context = /* @__PURE__ */ shareInVersion<Context>('async-context', {
  storage: undefined,
  later() {},
  carried: 0,
  isRestDue: false,
});

export function hasAsyncContext(): boolean {
  if (context.storage === undefined) askHost();
  return context.storage !== null;
}

function askHost(): void {
  try {
    const { AsyncLocalStorage } = globalThis.process.getBuiltinModule('node:async_hooks');
    const storage = new AsyncLocalStorage<PendingCall | undefined>();
    // A host that offers only `run` throws here.
    storage.disable();
    context.later = (task) => afterMilliseconds(REST_AFTER_MS, task);
    context.storage = storage;
  } catch {
    context.storage = null;
  }
}

/** The pending call that the running code comes from. It may have ended since. */
export function currentCall(): PendingCall | undefined {
  return context.carried ? context.storage!.getStore() : undefined;
}

/** Has all that starts from now on come from `call`. Unlike `run`, this puts no frames on the stack. */
export function setCurrentCall(call: PendingCall | undefined): void {
  context.storage!.enterWith(call);
}

export function startCarrying(): void {
  context.carried++;
}

export function stopCarrying(): void {
  if (--context.carried || context.isRestDue) return;
  context.isRestDue = true;
  context.later(rest);
}

// Before Node 24, a storage in use slows every promise in the process.
function rest(): void {
  context.isRestDue = false;
  if (!context.carried) context.storage!.disable();
}
