// Ways to wait that no fake clock or leak detector sees, as they use none of the host's timers.

type WaitAsync = (cells: Int32Array, index: number, value: number, timeout: number) => { value: Promise<unknown> };

/** Runs a task after a while, without keeping the process alive. Where the engine cannot wait, it runs at once. */
export function afterMilliseconds(milliseconds: number, task: () => void): void {
  try {
    const neverNotified = new Int32Array(new SharedArrayBuffer(4));
    void (Atomics as unknown as { waitAsync: WaitAsync }).waitAsync(neverNotified, 0, 0, milliseconds).value.then(task);
  } catch {
    task();
  }
}

/** Runs a task after so many microtasks, unless it has become needless by then. */
export function afterMicrotasks(count: number, isNeedless: () => boolean, task: () => void): void {
  if (isNeedless()) return;
  if (count) void Promise.resolve().then(() => afterMicrotasks(count - 1, isNeedless, task));
  else task();
}
