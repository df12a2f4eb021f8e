// Which timers and I/O a call has started, and whether they are still running. That tells a slow call from a stuck one.
import type { AsyncLocalStorage } from 'node:async_hooks';

const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');

/** What is read of a timer, handle or request. Node has no public way to ask a timer for its state or its delay. */
interface Resource {
  readonly _destroyed?: boolean;
  readonly _idleTimeout?: number;
  readonly ondone?: unknown;
  hasRef?(): boolean | undefined;
}

/** Each of these ends with one callback. */
const REQUEST = /^(FSREQ\w+|FILEHANDLECLOSEREQ|GET\w+REQWRAP|QUERYWRAP)$/;
/** As `getActiveResourcesInfo` names them. Timers and pipes are left out, as test runners hold some. */
const SHARED_IO = /^(TCPSocketWrap|ConnectWrap|ProcessWrap|FSReq\w+|GetAddrInfoReqWrap)$/;

/** All that one call has started, directly or through awaits and callbacks. */
export class Work {
  readonly #started = new Map<number, { readonly type: string; readonly resource: Resource }>();

  add(id: number, type: string, resource: Resource): void {
    this.#started.set(id, { type, resource });
  }

  /** Notes that a callback has run. A timer or a handle may have more to come. */
  noteCallback(id: number): void {
    if (!this.#started.get(id)?.resource.hasRef) this.#started.delete(id);
  }

  get isRunning(): boolean {
    for (const [id, { type, resource }] of this.#started) {
      if (resource._destroyed) this.#started.delete(id);
      else if (type === 'Timeout' || resource.hasRef?.() || REQUEST.test(type)) return true;
      // A crypto job has this unless it ran synchronously.
      else if (resource.ondone) return true;
    }
    return false;
  }

  /** The longest delay among the timers that keep the process alive, in milliseconds. */
  get longestDelay(): number {
    const live = [...this.#started.values()].filter(({ resource }) => !resource._destroyed && resource.hasRef?.());
    return Math.max(0, ...live.map(({ resource }) => resource._idleTimeout ?? 0));
  }
}

/** Attributes timers and I/O to the calls that start them, until it is stopped. */
export class WorkTracker {
  readonly #current: AsyncLocalStorage<Work> | undefined = hooks && new hooks.AsyncLocalStorage();
  readonly #hook = hooks?.createHook({
    init: (id, type, _trigger, resource) => {
      this.#hasHeard = true;
      if (type !== 'PROMISE') this.#current?.getStore()?.add(id, type, resource);
    },
    after: (id) => this.#current?.getStore()?.noteCallback(id),
  });
  #hasHeard = false;

  constructor() {
    this.#hook?.enable();
  }

  /** False in a browser, and in a runtime whose hooks are never called. */
  get isTracking(): boolean {
    return this.#hasHeard;
  }

  run<T>(work: Work, start: () => T): T {
    return this.#current ? this.#current.run(work, start) : start();
  }

  stop(): void {
    this.#hook?.disable();
    this.#current?.disable();
  }
}

/** Whether the process has I/O under way that a call could be waiting for without having started it. */
export function hasSharedIo(): boolean {
  const names = globalThis.process?.getActiveResourcesInfo?.() ?? [];
  // In a worker thread, the port may be the test runner's.
  const hasWorker = names.includes('MessagePort') && process.getBuiltinModule?.('node:worker_threads').isMainThread;
  return hasWorker || names.some((name) => SHARED_IO.test(name));
}
