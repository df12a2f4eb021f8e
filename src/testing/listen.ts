import { ContractViolation } from '../violations/errors';
import { standIns, witnesses } from '../violations/raise';

// Tells our violations from those of a test that runs at the same time. A browser has none, and hears both.
const AsyncScope = globalThis.process?.getBuiltinModule?.('node:async_hooks').AsyncLocalStorage;
const scope = AsyncScope && new AsyncScope<object[]>();

/** Whether `await` would wait for a value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** The violation that an error is, or was thrown in place of. */
export function violationBehind(error: unknown): ContractViolation | undefined {
  return error instanceof ContractViolation ? error : standIns.get(error as object);
}

/** Adds to `heard` each violation that `run` causes, thrown, caught or observed, until it returns or settles. */
export function listen<T>(heard: ContractViolation[], run: () => T): T {
  const witness = (violation: ContractViolation): void => {
    if (!scope || scope.getStore()?.includes(heard)) heard.push(violation);
  };
  const stop = (): void => void witnesses.delete(witness);
  witnesses.add(witness);
  let result: T | undefined;
  try {
    return (result = scope ? scope.run([...(scope.getStore() ?? []), heard], run) : run());
  } finally {
    if (isThenable(result)) result.then(stop, stop);
    else stop();
  }
}
