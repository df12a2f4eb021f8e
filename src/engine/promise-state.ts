// What Node and its like can tell of a promise without handling it.

/** Whether a promise is native, and the host can look into it. */
export function isInspectable(promise: unknown): boolean {
  try {
    return globalThis.process.getBuiltinModule('node:util').types.isPromise(promise);
  } catch {
    return false;
  }
}

/** `undefined` where the host cannot tell. It takes microseconds, which is too long for every call. */
export function hasSettled(promise: unknown): boolean | undefined {
  if (!isInspectable(promise)) return undefined;
  const { inspect } = globalThis.process.getBuiltinModule('node:util');
  const brief = { depth: 0, colors: false, customInspect: false, getters: false, showProxy: true, maxStringLength: 0 };
  try {
    return !/^[^{]*\{\s*<pending>/.test(inspect(promise, brief));
  } catch {
    // Only a value can be hard to print.
    return true;
  }
}
