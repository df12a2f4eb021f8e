import { isInspectable } from './promise-state';

type Hooks = typeof import('node:async_hooks');

/** `undefined` until the host has been asked, and `null` if it cannot tell. */
let hooks: Hooks | null | undefined;

/**
 * Whether the host called the running code for a timer, a request or another event. False in a promise's callback, in
 * one that was bound to its context on purpose, and where the host cannot tell.
 */
export function isInEventCallback(): boolean {
  // A library that replaces `Promise`, as zone.js does, runs its callbacks from within those of events.
  if (hooks === undefined)
    hooks = isInspectable(Promise.resolve()) ? process.getBuiltinModule('node:async_hooks') : null;
  // Node 24 gives a promise's callback no id, and earlier ones give it the promise.
  if (!hooks?.executionAsyncId()) return false;
  const resource = hooks.executionAsyncResource();
  return !(resource instanceof hooks.AsyncResource) && Reflect.get(resource, Symbol.toStringTag) !== 'Promise';
}
