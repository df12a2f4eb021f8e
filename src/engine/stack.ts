// Each argument takes a word of stack: 64 KB in all.
const FILLER = /* @__PURE__ */ new Array<undefined>(8192).fill(undefined);

function neverRunning(): void {}

/**
 * Throws the usual `RangeError` now if the stack is nearly full. Rare, heavy work starts with this: an overflow in its
 * middle would leave a class half woven, and one while V8 compiles a regular expression aborts the process.
 */
export function reserveStack(): void {
  Reflect.apply(Boolean, undefined, FILLER);
}

/** The trace from the caller of `fn` on. It has no frames if `fn` is not on the stack. */
function traceBelow(fn: Function | undefined): string {
  const holder: { stack?: unknown } = {};
  Error.captureStackTrace(holder, fn);
  return String(holder.stack);
}

/** Whether a function is on the synchronous stack. False where the engine cannot tell. */
export function isRunning(fn: Function): boolean {
  const { stackTraceLimit } = Error;
  try {
    Reflect.set(Error, 'stackTraceLimit', 1);
    // For a function that it cannot look for, such as a proxy, the engine gives the whole trace.
    const [found, absent, whole] = [fn, neverRunning, undefined].map(traceBelow);
    return found !== absent && found !== whole;
  } catch {
    return false;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** Whether a function of this name is running, or awaits the code that is. `undefined` where the engine cannot tell. */
export function isNamedOnStack(name: string): boolean | undefined {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const isNamed = (frame: NodeJS.CallSite): boolean => `.${frame.getFunctionName()}`.endsWith(`.${name}`);
  try {
    Object.assign(Error, { stackTraceLimit: Infinity });
    Error.prepareStackTrace = (_, frames) => frames.some(isNamed);
    const holder: { stack?: unknown } = {};
    Error.captureStackTrace(holder, isNamedOnStack);
    return typeof holder.stack === 'boolean' ? holder.stack : undefined;
  } catch {
    return undefined;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  }
}
