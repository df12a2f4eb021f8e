import { EventEmitter } from 'node:events';
import { contracted, ensures, invariant, InvariantViolation } from 'ts-proviso';
import {
  gate,
  observe,
  rejectionOf,
  remarksIn,
  settled,
  summary,
  use,
  verdictOf,
  violationOf,
  warnings,
} from './support';

const never = () => new Promise<void>(() => {});

/** A new class for each test, as a member is warned of only once. */
function definePool() {
  @invariant((self) => self.free >= 0)
  class Pool {
    free = 1;

    take() {
      this.free--;
    }
    look() {
      return this.free;
    }
    async wait(until: Promise<void>) {
      await until;
    }
    /** Keeps the invariant false for as long as `meanwhile` takes. */
    async borrow(meanwhile: () => unknown) {
      this.free -= 5;
      await meanwhile();
      this.free += 5;
    }
  }
  return Pool;
}

function busyPool() {
  const pool = new (definePool())();
  void pool.wait(never());
  pool.take();
  return pool;
}

describe('with another call pending, an outside call that leaves the invariant false', () => {
  test('is warned of by default, once for each member, and no handler hears of it', () => {
    const [warned, observed] = [warnings(), observe()];
    const pool = busyPool();
    pool.take();
    pool.take();
    expect(warned).toHaveLength(1);
    expect(warned[0]).toContain('Pool.take keeps the invariant self.free >= 0');
    expect(remarksIn(warned[0]!)).toEqual([
      'Pool.take broke this contract.',
      'Pending on this object: Pool.wait.',
      expect.stringContaining("overlap (PROVISO_OVERLAP) to 'check'"),
    ]);
    expect(pool.look()).toBe(-2);
    expect(warned).toHaveLength(2);
    expect(observed).toEqual([]);
  });

  test("is a violation with 'check'", () => {
    use({ overlap: 'check' });
    const pool = busyPool();
    void pool.wait(never());
    const violation = violationOf(() => pool.take());
    expect(summary(violation)).toBe('invariant callee Pool.take');
    expect(remarksIn(violation.message)).toEqual([
      'Pool.take broke this contract.',
      'Pending on this object: Pool.wait (2 calls).',
    ]);
  });

  test("is not even asked about with 'ignore'", () => {
    use({ overlap: 'ignore' });
    const warned = warnings();
    const holds = jest.fn(() => true);
    @invariant(holds)
    class Idler extends definePool() {}
    const pool = new Idler();
    void pool.wait(never());
    holds.mockClear();
    pool.take();
    pool.take();
    expect([holds.mock.calls, warned]).toEqual([[], []]);
  });

  test('is named, in place of the innocent call that ends last', async () => {
    warnings();
    const pool = new (definePool())();
    const waiting = pool.wait(Promise.resolve());
    pool.take();
    pool.take();
    const violation = await rejectionOf(waiting);
    expect(violation).toBeInstanceOf(InvariantViolation);
    expect(remarksIn(violation.message)).toEqual(['It was already false when Pool.take ended.']);
  });

  test('is forgotten once the invariant has held again', () => {
    use({ overlap: 'check' });
    const pool = busyPool();
    violationOf(() => pool.take());
    pool.free = 0;
    expect(remarksIn(violationOf(() => pool.take()).message)[0]).toBe('Pool.take broke this contract.');
  });
});

describe("with 'check'", () => {
  beforeEach(() => use({ overlap: 'check' }));

  test('an object that is visible, broken, across an `await` is a violation that accuses nobody', () => {
    const pool = new (definePool())();
    void pool.borrow(never);
    expect(remarksIn(violationOf(() => pool.look()).message)).toEqual([
      'It was false when Pool.look began.',
      'Pending on this object: Pool.borrow.',
    ]);
  });

  test.each<[string, (call: () => void) => unknown]>([
    ['directly', (call) => call()],
    ['after an await', async (call) => (await null, call())],
    ['from a timer', (call) => new Promise((resolve) => setTimeout(() => resolve(call())))],
    ['from a listener', (call) => settled().then(() => new EventEmitter().on('go', call).emit('go'))],
    ['through another object', (call) => new (definePool())().borrow(() => settled().then(call))],
  ])('a call that a pending call makes %s is nested', async (_, make) => {
    const pool = new (definePool())();
    const seen: number[] = [];
    await pool.borrow(() => make(() => seen.push(pool.look())));
    expect(seen).toEqual([-4]);
  });

  test('a timer that outlives the call which set it makes outside calls', async () => {
    const pool = busyPool();
    const [until, open] = gate();
    let taking!: Promise<void>;
    await pool.borrow(() => void (taking = until.then(() => pool.take())));
    open();
    expect(summary(await rejectionOf(taking))).toBe('invariant callee Pool.take');
  });

  test('an async call that outlives the call which made it checks when it ends', async () => {
    @contracted
    class Starter extends definePool() {
      start() {
        return [this.spoil()];
      }
      async spoil() {
        await null;
        this.free = -1;
      }
    }
    const pool = new Starter();
    void pool.wait(never());
    const violation = await rejectionOf(pool.start()[0]!);
    expect(remarksIn(violation.message)[0]).toBe('It was false when Starter.spoil ended.');
  });

  test('a constructor that starts a background loop is checked, as are later calls', () => {
    @contracted
    class Reaped extends definePool() {
      constructor(free: number) {
        super();
        this.free = free;
        void this.wait(never());
      }
    }
    expect(verdictOf(() => new Reaped(-1))).toBe('invariant callee Reaped.constructor');
    expect(verdictOf(() => new Reaped(0).take())).toBe('invariant callee Pool.take');
  });

  test('so is an undecorated subclass that is never idle', () => {
    class Reaped extends definePool() {
      loop = this.wait(never());
    }
    const pool = new Reaped();
    pool.take();
    expect(verdictOf(() => pool.take())).toBe('invariant callee Pool.take');
  });

  test('requests that an async generator has queued overlap nothing', async () => {
    @contracted
    class Lender extends definePool() {
      async *lend() {
        for (;;) yield this.borrow(settled).then(() => this.look());
      }
    }
    const loans = new Lender().lend();
    expect(await Promise.all([loans.next(), loans.next(), loans.next()])).toEqual(
      Array(3).fill({ value: 1, done: false }),
    );
  });

  test('a call that began while checks were off may have made any call, so a warning stands in', async () => {
    const warned = warnings();
    const pool = new (definePool())();
    use({ level: 'off' });
    const borrowing = pool.borrow(() => settled().then(() => pool.look()));
    use({ level: 'all' });
    await borrowing;
    expect(warned).toEqual([expect.stringContaining('Pool.borrow may have made this call')]);
  });

  describe('a plain method that has a postcondition and returns a promise', () => {
    const later = (run: () => void) => settled().then(run);
    function defineQueue() {
      @contracted
      class Queue extends definePool() {
        closed = never();
        @ensures(() => true) whenClosed() {
          return this.closed;
        }
        @ensures(() => true) byThen() {
          this.free -= 5;
          return settled().then(() => void (this.look(), (this.free += 5)));
        }
        @ensures(() => true) byCallback() {
          this.free -= 5;
          return later(() => void (this.look(), (this.free += 5)));
        }
      }
      return new Queue();
    }

    test('does not switch the invariant off', () => {
      const queue = defineQueue();
      void queue.whenClosed();
      queue.take();
      expect(verdictOf(() => queue.take())).toBe('invariant callee Pool.take');
    });

    test('has the calls that it makes nested', async () => {
      const warned = warnings();
      await defineQueue().byThen();
      expect(warned).toEqual([]);
    });

    test('if its text shows no promise, that is so from its second call on, and the first raises nothing', async () => {
      const warned = warnings();
      const queue = defineQueue();
      await queue.byCallback();
      expect(warned).toEqual([expect.stringContaining('Queue.byCallback may have made this call')]);
      const borrowing = queue.byCallback();
      expect(verdictOf(() => queue.take())).toBe('invariant caller Pool.take');
      await borrowing;
    });
  });
});

test('a mutex under steady load has its invariant checked around each call', async () => {
  let checks = 0;
  @invariant((self) => (checks++, self.isLocked || self.waiters.length === 0))
  class Mutex {
    isLocked = false;
    waiters: (() => void)[] = [];
    @ensures((_, { self }) => self.isLocked)
    acquire() {
      if (this.isLocked) return new Promise<void>((resolve) => this.waiters.push(resolve));
      this.isLocked = true;
      return Promise.resolve();
    }
    release() {
      this.isLocked = this.waiters.length > 0;
      this.waiters.shift()?.();
    }
  }
  use({ overlap: 'check' });
  const mutex = new Mutex();
  checks = 0;
  const work = async () => {
    for (let round = 0; round < 125; round++) {
      await mutex.acquire();
      await null;
      mutex.release();
    }
  };
  await Promise.all([work(), work(), work(), work()]);
  expect(checks).toBe(2000);
});
