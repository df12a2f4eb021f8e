// Time as it really passes. A test may have faked the global timers, so these are taken from Node, and taken early.
const timers = globalThis.process?.getBuiltinModule?.('node:timers');
const { setTimeout, clearTimeout } = timers ?? globalThis;
const { setImmediate, clearImmediate } = timers ?? {};
const stopwatch = globalThis.process?.getBuiltinModule?.('node:perf_hooks').performance ?? globalThis.performance;

export type Cancel = () => void;

/** In milliseconds. */
export const now: () => number = /* @__PURE__ */ stopwatch.now.bind(stopwatch);

/** Runs a task on the shortest timer. */
export function afterTimer(task: () => void): Cancel {
  const timer = setTimeout(task);
  return () => clearTimeout(timer);
}

/** Runs a task once promises have nothing left to do, and the I/O that is ready has been handled. */
export function afterTurn(task: () => void): Cancel {
  if (!setImmediate || !clearImmediate) return afterTimer(task);
  const immediate = setImmediate(task);
  return () => clearImmediate(immediate);
}

/** Runs a task after a delay, unless the process has ended by then: this timer does not keep it alive. */
export function afterDelay(milliseconds: number, task: () => void): Cancel {
  const timer = setTimeout(task, milliseconds);
  timer.unref?.();
  return () => clearTimeout(timer);
}
