import { ensures, invariant, InvariantViolation, PreconditionViolation, requires, unchecked } from 'ts-proviso';
import { around, gate, rejectionOf, settled, summary, use, verdictOf, warnings } from './support';

@invariant((self) => self.stock >= 0)
class Store {
  stock = 0;
  started = 0;

  @requires((n) => n !== 0)
  @ensures((result) => result < 100)
  @ensures.onThrow((error) => error instanceof RangeError)
  async load(n: number, error?: Error) {
    this.started++;
    await null;
    this.stock += n;
    if (error) throw error;
    return this.stock;
  }

  /** Keeps the invariant broken until `until` resolves. */
  async borrow(until: Promise<void>, repays = 10) {
    this.stock -= 10;
    await until;
    this.count();
    this.stock += repays;
  }

  count() {
    return this.stock;
  }
}

describe('a declared async method', () => {
  test('starts synchronously, and its postconditions see the resolved value', async () => {
    const store = new Store();
    const loading = store.load(5);
    expect(store.started).toBe(1);
    expect(await loading).toBe(5);
  });

  test.each([
    [0, 0, 'requires caller Store.load'],
    [0, 100, 'ensures callee Store.load'],
    [0, -1, 'invariant callee Store.load'],
    [-1, 5, 'invariant caller Store.load'],
  ])('with stock %d, load(%d) rejects and never throws: %s', async (stock, n, verdict) => {
    const store = Object.assign(new Store(), { stock });
    expect(summary(await rejectionOf(store.load(n)))).toBe(verdict);
    expect(store.started).toBe(verdict.includes('caller') ? 0 : 1);
  });

  test('a rejection skips postconditions and goes on as it is', async () => {
    const fault = new RangeError('full');
    expect(await rejectionOf(new Store().load(100, fault))).toBe(fault);
  });

  test.each([
    [1, new SyntaxError('odd'), 'ensures'],
    [-1, new RangeError('full'), 'invariant'],
  ])('after load(%d) rejects with %p, a failed %s carries it as the cause', async (n, fault, kind) => {
    const violation = await rejectionOf(new Store().load(n, fault));
    expect(violation.kind).toBe(kind);
    expect(violation.cause).toBe(fault);
  });

  test('a rejection that is a violation is not masked', async () => {
    const inner = await rejectionOf(new Store().load(0));
    expect(await rejectionOf(new Store().load(-1, inner))).toBe(inner);
  });

  test('concurrent calls are each checked, against their own arguments and captures', async () => {
    class Echo {
      @ensures.old((_, n) => n, (result, { old, args: [n] }) => result === old && result === n)
      async say(n: number, until: Promise<void>) {
        await until;
        return Math.abs(n);
      }
    }
    const [until, open] = gate();
    const echo = new Echo();
    const calls = [echo.say(1, until), echo.say(-2, until), echo.say(3, Promise.resolve())];
    open();
    expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual([
      'fulfilled',
      'rejected',
      'fulfilled',
    ]);
  });

  test('checks of other calls go on while it is pending', async () => {
    warnings();
    const [until, open] = gate();
    const store = new Store();
    const pending = store.borrow(until);
    expect(await rejectionOf(store.load(0))).toBeInstanceOf(PreconditionViolation);
    expect(summary(await rejectionOf(new Store().load(-1)))).toBe('invariant callee Store.load');
    open();
    await pending;
  });

  test('one that starts inside `unchecked` stays unchecked', async () => {
    expect(await unchecked(() => new Store().load(100))).toBe(100);
  });
});

describe("with `overlap: 'ignore'`, an async call holds the invariant off until it settles", () => {
  beforeEach(() => use({ overlap: 'ignore' }));

  test('calls meanwhile, its own and those from outside, may see the object mid-change', async () => {
    const [until, open] = gate();
    const store = new Store();
    const pending = store.borrow(until);
    await settled();
    expect(store.count()).toBe(-10);
    open();
    await pending;
    store.stock = -1;
    expect(() => store.count()).toThrow(InvariantViolation);
  });

  test('of overlapping calls, the last to settle checks the invariant', async () => {
    const [[first, openFirst], [second, openSecond]] = [gate(), gate()];
    const store = new Store();
    const [sound, faulty] = [store.borrow(first), store.borrow(second, 9)];
    openSecond();
    await faulty;
    openFirst();
    expect(summary(await rejectionOf(sound))).toBe('invariant callee Store.borrow');
  });

  test('one that a constructor starts is checked when it settles', async () => {
    @invariant((self) => self.isReady)
    class Cache {
      isReady = false;
      warming: Promise<void>;
      constructor(succeeds: boolean) {
        this.warming = this.warm(succeeds);
      }
      async warm(succeeds: boolean) {
        await null;
        this.isReady = succeeds;
      }
    }
    await new Cache(true).warming;
    expect(summary(await rejectionOf(new Cache(false).warming))).toBe('invariant callee Cache.warm');
  });

  test('switching checks on while it is pending raises no false alarm', async () => {
    const [until, open] = gate();
    const store = new Store();
    use({ level: 'off' });
    const pending = store.borrow(until);
    use({ level: 'all' });
    expect(store.count()).toBe(-10);
    open();
    await pending;
  });
});

describe('a method that is not declared async', () => {
  @invariant(() => true)
  class Relay {
    @requires((value) => value !== null)
    pass(value: any) {
      return value;
    }

    @requires((value) => value !== null)
    @ensures((result) => result !== 'bad')
    check(value: any) {
      return value;
    }
  }
  const cached = Promise.resolve('good');

  test('is async if it has a postcondition and returns a native promise', async () => {
    expect(await new Relay().check(cached)).toBe('good');
    expect(summary(await rejectionOf(new Relay().check(Promise.resolve('bad'))))).toBe('ensures callee Relay.check');
  });

  test('throws when its precondition fails', () => {
    expect(verdictOf(() => new Relay().check(null))).toBe('requires caller Relay.check');
  });

  test('without a postcondition, returns a cached promise itself', () => {
    expect(new Relay().pass(cached)).toBe(cached);
  });

  test('returns a thenable, or an instance of a Promise subclass, itself and never calls `then`', async () => {
    const then = jest.fn();
    class Query extends Promise<string> {}
    for (const lazy of [{ then }, Object.assign(Query.resolve('bad'), { then })]) {
      expect(new Relay().check(lazy)).toBe(lazy);
    }
    await settled();
    expect(then).not.toHaveBeenCalled();
  });

  test('keeps the handles that hang on its promise', () => {
    const cancel = () => {};
    expect(new Relay().check(Object.assign(Promise.resolve(), { cancel })).cancel).toBe(cancel);
  });
});

test('a getter is never async: its postcondition gets the promise, which keeps its identity', () => {
  const ready = Promise.resolve();
  class Link {
    @ensures((promise) => promise === ready) get ready() {
      return ready;
    }
  }
  expect(new Link().ready).toBe(ready);
});

describe("a method written `async` is async under another library's plain wrapper", () => {
  const traced = around((proceed, args) => proceed(...args));

  @invariant((self) => self.left + self.right === 10)
  class Bank {
    left = 10;
    right = 0;

    @traced async move(arrives: number) {
      this.left--;
      await null;
      this.look();
      this.right += arrives;
    }
    @requires((n) => n > 0) @traced async above(_n: number) {}
    @traced @requires((n) => n > 0) async below(_n: number) {}
    @requires((n) => n > 0) @traced static async open(_n: number) {}
    @traced async *drip(arrives: number) {
      this.left--;
      await null;
      this.look();
      this.right += arrives;
      yield this.right;
    }
    // async cached() would be another matter.
    @traced cached(promise: Promise<void>) {
      return promise;
    }
    look() {}
  }

  test('the correct one passes, and the faulty one is rejected', async () => {
    use({ overlap: 'check' });
    await new Bank().move(1);
    expect(summary(await rejectionOf(new Bank().move(2)))).toBe('invariant callee Bank.move');
  });

  test('so is an async generator', async () => {
    use({ overlap: 'check' });
    expect(await new Bank().drip(1).next()).toEqual({ value: 1, done: false });
    expect(summary(await rejectionOf(new Bank().drip(2).next()))).toBe('invariant callee Bank.drip');
  });

  test('a failed precondition is a rejection', async () => {
    for (const refused of [new Bank().above(0), new Bank().below(0), Bank.open(0)]) {
      expect(await rejectionOf(refused)).toBeInstanceOf(PreconditionViolation);
    }
  });

  test('also where it is inherited from a class without contracts', async () => {
    class Plain {
      isWhole = true;
      @traced async work(mends: boolean) {
        this.isWhole = false;
        await null;
        this.isWhole = mends;
      }
    }
    @invariant((self) => self.isWhole)
    class Checked extends Plain {}
    await new Checked().work(true);
    expect(summary(await rejectionOf(new Checked().work(false)))).toBe('invariant callee Checked.work');
  });

  test('one that is not written so still returns its own promise', () => {
    const promise = Promise.resolve();
    expect(new Bank().cached(promise)).toBe(promise);
  });

  test("a wrapper's timeout goes on as it is, although the body is mid-change", async () => {
    const warned = warnings();
    const timeout = new RangeError('timed out');
    @invariant((self) => self.isWhole)
    class Slow {
      isWhole = true;
      @around((proceed) => Promise.race([proceed(), settled().then(() => Promise.reject(timeout))]))
      async work() {
        this.isWhole = false;
        await new Promise(() => {});
      }
    }
    expect(await rejectionOf(new Slow().work())).toBe(timeout);
    expect(warned).toEqual([expect.stringContaining('a wrapper of Slow.work may have given up')]);
  });

  test('a memoizing wrapper still gives one promise, whose handles stay up to date', async () => {
    let memo: any;
    @invariant(() => true)
    class Loader {
      @around((proceed) => (memo ??= Object.assign(proceed(), { status: 'pending' })))
      async load() {}
    }
    const loader = new Loader();
    const loading = loader.load();
    expect(loader.load()).toBe(loading);
    await loading;
    memo.status = 'done';
    expect(loader.load()).toBe(loading);
    expect((loading as any).status).toBe('done');
  });

  test('a wrapper that returns no promise, or throws, is left to', () => {
    const fault = new RangeError('no transaction');
    const refusing = around(() => {
      throw fault;
    });
    @invariant(() => true)
    class Saver {
      @around(() => 'queued') async debounced() {}
      @refusing async refused() {}
    }
    expect(new Saver().debounced()).toBe('queued');
    expect(() => new Saver().refused()).toThrow(fault);
  });
});

describe('a rejection of a promise that a plain method with a postcondition returns', () => {
  const fault = new RangeError('disk full');
  const defineStore = () => {
    class Disk {
      @ensures(() => true)
      save() {
        const saving = Promise.reject(fault);
        saving.catch(() => {});
        return saving;
      }
    }
    return new Disk();
  };

  test('is warned of if the caller ignores it', async () => {
    const warned = warnings();
    void defineStore().save();
    await settled();
    expect(warned).toEqual([expect.stringMatching(/Disk\.save.*disk full/)]);
  });

  test.each<[string, (promise: Promise<never>) => Promise<unknown>]>([
    ['await', async (promise) => await promise],
    ['then', (promise) => promise.then()],
    ['Promise.all', (promise) => Promise.all([promise])],
    ['await, a little later', async (promise) => (await null, await null, await null, await promise)],
  ])('reaches a caller that uses %s, with no warning', async (_, follow) => {
    const warned = warnings();
    expect(await rejectionOf(follow(defineStore().save()))).toBe(fault);
    await settled();
    expect(warned).toEqual([]);
  });
});

test('no timer shows on a fake clock, not even for a rejection that is ignored', async () => {
  class Disk {
    @ensures(() => true) save() {
      return Promise.reject(new RangeError('disk full'));
    }
  }
  const warned = warnings();
  jest.useFakeTimers();
  try {
    await new Store().load(1);
    void new Disk().save();
    while (!warned.length && !jest.getTimerCount()) await null;
    expect(jest.getTimerCount()).toBe(0);
  } finally {
    jest.useRealTimers();
  }
});
