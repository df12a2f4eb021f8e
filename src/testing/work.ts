// Which timers and I/O a call has started, and whether they are still running. That tells a slow call from a stuck one.
import type { AsyncLocalStorage } from 'node:async_hooks';

const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');

/** What is read of a timer, handle or request. */
interface Resource {
  /** A crypto job has this unless it ran synchronously. */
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

  noteEnd(id: number): void {
    this.#started.delete(id);
  }

  get isRunning(): boolean {
    return [...this.#started.values()].some(
      ({ type, resource }) => type === 'Timeout' || resource.hasRef?.() || REQUEST.test(type) || resource.ondone,
    );
  }
}

/** Attributes timers and I/O to the calls that start them, until it is stopped. */
export class WorkTracker {
  readonly #current: AsyncLocalStorage<Work> | undefined = hooks && new hooks.AsyncLocalStorage();
  /** By the id of a resource, as the hook for its end runs in no call's context. */
  readonly #owners = new Map<number, Work>();
  readonly #hook = hooks?.createHook({
    init: (id, type, _trigger, resource) => {
      this.#hasHeard = true;
      const work = type === 'PROMISE' ? undefined : this.#current?.getStore();
      if (!work) return;
      work.add(id, type, resource);
      this.#owners.set(id, work);
    },
    after: (id) => this.#owners.get(id)?.noteCallback(id),
    destroy: (id) => {
      this.#owners.get(id)?.noteEnd(id);
      this.#owners.delete(id);
    },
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
