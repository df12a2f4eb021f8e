// A race can turn on a single microtask, so a trial must resume exactly when the `await` in its report would. It must
// also be able to stop waiting. An async function cannot do both, as `Promise.race` takes microtasks of its own.

/** Arranges for `resume` to be called later. Only the first call counts. */
export type Wait = (resume: () => void) => void;

/** Code that yields where an async function would await. */
export type Script<Result = void> = Generator<Wait, Result, void>;

export function runScript(script: Script): Promise<void> {
  return new Promise((resolve, reject) => {
    let waits = 0;
    const advance = (): void => {
      const current = ++waits;
      try {
        const step = script.next();
        if (step.done) resolve();
        else step.value(() => void (waits === current && advance()));
      } catch (error) {
        reject(error);
      }
    };
    advance();
  });
}

/** The same as `await null`, so many times. */
export function* microtasks(count: number): Script {
  for (let left = count; left > 0; left--) yield (resume) => void Promise.resolve().then(resume);
}
