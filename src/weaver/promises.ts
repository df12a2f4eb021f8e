// A checked async call returns a promise that is derived from its body's. This keeps the two alike.
import { mayWarn } from '../violations/warnings';
import type { Plan } from './plan';

// By name, so that promises of another realm count.
function isNative(promise: Promise<unknown>): boolean {
  return promise[Symbol.toStringTag] === 'Promise' && promise.constructor.name === 'Promise';
}

/**
 * Whether a body's result is a promise to wait for. A subclass may start work in its `then`, so it counts only for a
 * method written `async`: compiled for an older target, that returns whatever the global `Promise` is.
 */
export function isFollowable(result: unknown, isAsync: boolean): boolean {
  if (typeof result !== 'object' || !result) return false;
  try {
    return (isAsync && result instanceof Promise) || isNative(result as Promise<unknown>);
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

const handled = new WeakSet<object>();
const watchingPrototypes = new WeakMap<object, object>();

/**
 * Notes when a promise gets a handler: `await`, `then` and the combinators all read its `constructor` first.
 * The getter is on a prototype in between, as one on the promise itself would slow every promise in V8.
 */
export function watchForHandlers(promise: Promise<unknown>): void {
  const prototype: object = Object.getPrototypeOf(promise);
  if (!watchingPrototypes.has(prototype)) {
    const watching = {
      get(this: object): Function {
        handled.add(this);
        return prototype.constructor;
      },
    };
    watchingPrototypes.set(prototype, Object.create(prototype, { constructor: watching }));
  }
  Object.setPrototypeOf(promise, watchingPrototypes.get(prototype)!);
}

/**
 * Keeps a body's rejection from being unhandled in the promise that `watchForHandlers` was given. The body may have
 * handled it, and nothing can tell. So if the caller does not, a warning stands in for the end of the process.
 */
export function passOnQuietly(promise: Promise<unknown>, error: unknown, { member, target }: Plan): void {
  if (handled.has(promise)) return;
  promise.catch(() => {});
  handled.delete(promise);
  afterMicrotasks(() => {
    if (handled.has(promise) || !mayWarn(member, messageOf(error))) return;
    console.warn(
      `ts-proviso: the caller of ${target} ignored this rejection. Unless ${target} handles it, nothing does.`,
      error,
    );
  });
}

const messageOf = (error: unknown): unknown => (Object(error) === error ? (error as Error).message : error);

// That is when hosts take a rejection for unhandled.
function afterMicrotasks(task: () => void): void {
  (globalThis.process?.nextTick ?? globalThis.setTimeout ?? ((now: () => void) => now()))(task);
}
