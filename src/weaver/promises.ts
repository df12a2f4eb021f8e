// A checked async call returns a promise that is derived from its body's. This keeps the two alike.
import { afterMicrotasks } from '../engine/delays';
import { textOf } from '../engine/tokens';
import { mayWarn } from '../violations/warnings';
import type { Plan } from './plan';

/** Whether its class is the global `Promise`, which zone.js and Hermes bring their own of, or any realm's native one. */
function isOrdinary(promise: Promise<unknown>): boolean {
  // Not from the promise itself, which `watchForHandlers` would take for a handler.
  const type: unknown = Object.getPrototypeOf(promise).constructor;
  return type === Promise || (promise[Symbol.toStringTag] === 'Promise' && (type as Function).name === 'Promise');
}

/**
 * Whether a body's result is a promise to wait for. A subclass may start work in its `then`, so it counts only for a
 * method written `async`: compiled for an older target, that returns whatever the global `Promise` is.
 */
export function isFollowable(result: unknown, isAsync: boolean): boolean {
  if (typeof result !== 'object' || !result) return false;
  try {
    return (isAsync && result instanceof Promise) || isOrdinary(result as Promise<unknown>);
  } catch {
    return false;
  }
}

/** Some libraries hang handles such as `cancel` or `status` on their promises. */
export function shareHandles(from: object, to: object): void {
  for (const key of Object.getOwnPropertyNames(from)) {
    if (key in to) continue;
    Object.defineProperty(to, key, {
      configurable: true,
      enumerable: Object.prototype.propertyIsEnumerable.call(from, key),
      get: () => Reflect.get(from, key),
      set: (value) => void Reflect.set(from, key, value),
    });
  }
}

/** How many microtasks a caller may take to handle a rejection. Hosts wait for the last, which only a timer can see. */
const MICROTASKS_TO_HANDLE = 1000;

/** For each promise that is being watched, who is to hear of its first handler. `null` once it has one. */
const listeners = new WeakMap<object, (() => void)[] | null>();
const watchingPrototypes = new WeakMap<object, object>();

const isHandled = (promise: object): boolean => listeners.get(promise) === null;

/**
 * Notes when a promise gets a handler: `await`, `then` and the combinators all read its `constructor` first.
 * The getter is on a prototype in between, as one on the promise itself would slow every promise in V8.
 */
export function watchForHandlers(promise: Promise<unknown>): void {
  if (listeners.get(promise)) return;
  listeners.set(promise, []);
  const prototype: object = Object.getPrototypeOf(promise);
  if (!watchingPrototypes.has(prototype)) watchingPrototypes.set(prototype, watchingHeirOf(prototype));
  Reflect.setPrototypeOf(promise, watchingPrototypes.get(prototype)!);
}

function watchingHeirOf(prototype: object): object {
  const watching = (key: string): PropertyDescriptor => ({
    get(this: object): unknown {
      const toTell = listeners.get(this);
      if (toTell) {
        listeners.set(this, null);
        Reflect.setPrototypeOf(this, prototype);
        for (const tell of toTell) tell();
      }
      return Reflect.get(prototype, key);
    },
    set(this: object, value: unknown): void {
      Reflect.set(prototype, key, value, this);
    },
  });
  // A promise that is written in JavaScript may adopt another of its kind after only a look at its `then`.
  const isNative = textOf(prototype.constructor).includes('[native code]');
  return Object.create(prototype, {
    constructor: watching('constructor'),
    ...(!isNative && { then: watching('then') }),
  });
}

/** Calls back as other code gives a promise a handler, or at once if it is known to have one. */
export function whenHandled(promise: Promise<unknown>, listener: () => void): void {
  if (isHandled(promise)) return listener();
  watchForHandlers(promise);
  listeners.get(promise)!.push(listener);
}

/**
 * Keeps a body's rejection from being unhandled in the promise that `watchForHandlers` was given. The body may have
 * handled it, and nothing can tell. So if the caller does not, a warning stands in for the end of the process.
 */
export function passOnQuietly(promise: Promise<unknown>, error: unknown, { member, target }: Plan): void {
  if (isHandled(promise)) return;
  promise.catch(() => {});
  watchForHandlers(promise);
  const warn = (): void => {
    if (!mayWarn(member, messageOf(error))) return;
    console.warn(
      `ts-proviso: the caller of ${target} ignored this rejection. Unless ${target} handles it, nothing does.`,
      error,
    );
  };
  afterMicrotasks(MICROTASKS_TO_HANDLE, () => isHandled(promise), warn);
}

const messageOf = (error: unknown): unknown => (Object(error) === error ? (error as Error).message : error);
