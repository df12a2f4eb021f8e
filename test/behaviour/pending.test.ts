import { EventEmitter, once } from 'node:events';
import { contracted, invariant } from 'ts-proviso';
import { gate, rejectionOf, remarksIn, settled, summary, use, verdictOf, warnings } from './support';

type Lock = (task: () => Promise<void>) => Promise<void>;

/** Each task runs in the async context of the call that gave it. */
function chainingLock(): Lock {
  let last = Promise.resolve();
  return (task) => {
    const done = last.then(task);
    last = done.catch(() => {});
    return done.then(() => {}).then(() => {});
  };
}

/** Each task runs in the async context of the first that had to be waited for. */
function drainingLock(): Lock {
  const waiting: (() => Promise<void>)[] = [];
  const drain = async () => {
    for (await null; waiting.length; waiting.shift()) await waiting[0]!();
  };
  return (task) =>
    new Promise((resolve, reject) => {
      if (waiting.push(() => task().then(resolve, reject)) === 1) void drain();
    });
}

function defineWallet(lock = chainingLock()) {
  @invariant((self) => self.cash + self.saved === 100)
  class Wallet {
    cash = 100;
    saved = 0;

    take() {
      this.cash--;
    }
    give(amount = 1) {
      this.saved += amount;
    }
    look() {}
    move(amount?: number, until: Promise<unknown> = settled()) {
      return lock(async () => {
        this.take();
        await until;
        await settled();
        this.give(amount);
      });
    }
    async moveAsync(amount?: number) {
      await lock(async () => {
        this.take();
        await settled();
        this.give(amount);
      });
    }
    lend(until: Promise<void>) {
      this.take();
      return until.then(() => this.give());
    }
    pass<T>(promise: T, spent = 0): T {
      this.cash -= spent;
      return promise;
    }
    async spoil() {
      await null;
      this.take();
    }
    passSpoiling() {
      return this.spoil();
    }
  }
  return new Wallet();
}

describe.each([chainingLock, drainingLock])('under a %p', (createLock) => {
  test.each(['move', 'moveAsync'] as const)('correct calls of %s raise and print nothing', async (method) => {
    const warned = warnings();
    const wallet = defineWallet(createLock());
    await Promise.all([wallet[method](), wallet[method](), wallet[method]()]);
    expect([wallet.saved, warned]).toEqual([3, []]);
  });
});

test('a faulty holder of a lock is named when the last one ends', async () => {
  const wallet = defineWallet();
  const [faulty, sound] = [wallet.moveAsync(5), wallet.moveAsync()];
  await faulty;
  expect(remarksIn((await rejectionOf(sound)).message)).toEqual(['It was already false when Wallet.moveAsync ended.']);
});

describe('a plain method that returns a promise', () => {
  test('gives the very promise, which is an ordinary one once it is awaited', async () => {
    const promise = Promise.resolve(7);
    expect(defineWallet().pass(promise)).toBe(promise);
    expect(await promise).toBe(7);
    expect(Object.getPrototypeOf(promise)).toBe(Promise.prototype);
  });

  test('may give a frozen one', async () => {
    expect(await defineWallet().pass(Object.freeze(Promise.resolve(7)))).toBe(7);
  });

  test('passes a rejection on as it is', async () => {
    const fault = new RangeError('closed');
    expect(await rejectionOf(defineWallet().pass(Promise.reject(fault)))).toBe(fault);
  });

  describe.each<[string, (promise: Promise<void>) => unknown]>([
    ['is awaited', (promise) => promise.then()],
    ['is ignored', () => {}],
  ])('and whose promise %s', (_, follow) => {
    test.each(['warn', 'check', 'ignore'] as const)('may return mid-change, with overlap %p', async (overlap) => {
      use({ overlap });
      const [warned, wallet, [until, open]] = [warnings(), defineWallet(), gate()];
      follow(wallet.lend(until));
      await settled();
      open();
      await settled();
      expect([wallet.saved, warned]).toEqual([1, []]);
    });

    test('is pending until that settles, and no longer', async () => {
      const [warned, wallet, [until, open]] = [warnings(), defineWallet(), gate()];
      follow(wallet.lend(until));
      await settled();
      wallet.look();
      expect(warned).toEqual([expect.stringContaining('Pending on this object: Wallet.lend.')]);
      open();
      await settled();
      expect(verdictOf(() => wallet.take())).toBe('invariant callee Wallet.take');
    });

    test("lets an outside call meet a violation meanwhile, with overlap 'check'", () => {
      use({ overlap: 'check' });
      const wallet = defineWallet();
      follow(wallet.lend(gate()[0]));
      expect(verdictOf(() => wallet.look())).toBe('invariant caller Wallet.look');
    });
  });

  test('is warned of if it leaves the invariant false, and is named by the next call', async () => {
    const [warned, wallet] = [warnings(), defineWallet()];
    await wallet.move(2);
    expect(warned.map(remarksIn)).toEqual([
      ['Wallet.move broke this contract.', expect.stringContaining('Write it async to have a violation.')],
    ]);
    expect(() => wallet.look()).toThrow('It was already false when Wallet.move ended.');
  });

  test('has ended if its promise has settled already', async () => {
    expect(verdictOf(() => defineWallet().pass(Promise.resolve(), 1))).toBe('invariant callee Wallet.pass');
    const [wallet, cached] = [defineWallet(), settled()];
    await wallet.pass(cached);
    expect(verdictOf(() => wallet.pass(cached, 1))).toBe('invariant callee Wallet.pass');
  });

  test('does not turn the violation of an async method, whose promise it passes on, into a warning', async () => {
    expect(summary(await rejectionOf(defineWallet().passSpoiling()))).toBe('invariant callee Wallet.spoil');
  });

  test('may leave the work to a lock that is a method too', async () => {
    @invariant((self) => self.isWhole)
    class Journal {
      isWhole = true;
      last = Promise.resolve();
      lock(task: () => Promise<void>) {
        return (this.last = this.last.then(task));
      }
      set(isWhole: boolean) {
        this.isWhole = isWhole;
      }
      write() {
        return this.lock(async () => (this.set(false), await settled(), this.set(true)));
      }
    }
    const [warned, journal] = [warnings(), new Journal()];
    await Promise.all([journal.write(), journal.write()]);
    expect([journal.isWhole, warned]).toEqual([true, []]);
  });
});

describe('what a pending call only sets off', () => {
  function defineShop() {
    @invariant((self) => self.stock >= 0)
    class Shop {
      stock = 1;
      door = new EventEmitter();

      sell() {
        this.stock--;
      }
      async sellLater() {
        await null;
        this.sell();
      }
      count() {
        return this.stock;
      }
      /** Takes each request from a timer, as a server does from a socket. */
      async serve(...requests: (() => unknown)[]) {
        for (const request of requests) await new Promise((resolve) => setTimeout(() => resolve(void request())));
        this.door.emit('served');
        await once(this.door, 'close');
      }
    }
    return Shop;
  }
  const times = <T>(count: number, item: T) => Array<T>(count).fill(item);

  async function warningsOf(requestsFor: (shop: InstanceType<ReturnType<typeof defineShop>>) => (() => unknown)[]) {
    const [warned, shop] = [warnings(), new (defineShop())()];
    const serving = shop.serve(...requestsFor(shop));
    await once(shop.door, 'served');
    await settled();
    return { warned: warned.map(remarksIn), shop, serving };
  }
  const warningOf = (method: string) => [
    `It was true when Shop.${method} began, and false when it ended.`,
    expect.stringContaining('set off by Shop.serve'),
  ];

  test.each(['warn', 'check'] as const)('gets one warning, and never throws, with overlap %p', async (overlap) => {
    use({ overlap });
    const { warned, shop, serving } = await warningsOf((it) => times(4, () => it.sell()));
    expect([shop.stock, warned]).toEqual([-3, [warningOf('sell')]]);
    shop.door.emit('close');
    expect((await rejectionOf(serving)).message).toContain('It was already false when Shop.sell ended.');
  });

  test("gets none with overlap 'ignore'", async () => {
    use({ overlap: 'ignore' });
    expect((await warningsOf((shop) => times(4, () => shop.sell()))).warned).toEqual([]);
  });

  test('may be an async method', async () => {
    expect((await warningsOf((shop) => times(2, () => shop.sellLater()))).warned).toEqual([warningOf('sellLater')]);
  });

  describe('from an async handler, which looks like the callback of a lock, is warned of', () => {
    const handler = (call: () => unknown) => async () => (await null, call());

    test.each([
      [2, 0, []],
      [3, 0, [warningOf('sell')]],
      [2, 9, []],
      [2, 10, [warningOf('sell')]],
    ])('once the object stays broken: after %d sales and %d other calls', async (sales, others, expected) => {
      const { warned } = await warningsOf((shop) => [
        ...times(
          sales,
          handler(() => shop.sell()),
        ),
        ...times(
          others,
          handler(() => shop.count()),
        ),
      ]);
      expect(warned).toEqual(expected);
    });
  });

  test.each<[string, (add: () => void) => unknown]>([
    [
      'with awaits',
      async (add) => {
        for (let item = 0; item < 2000; item++) await add();
      },
    ],
    ['under a lock', (add) => drainingLock()(async () => times(2000, add).forEach((it) => it()))],
  ])("a long loop of the call's own, %s, seldom asks the invariant", async (_, loop) => {
    let asked = 0;
    @invariant(() => ++asked > 0)
    class List {
      size = 0;
      add() {
        this.size++;
      }
      async load() {
        await null;
        await loop(() => this.add());
      }
    }
    const list = new List();
    await list.load();
    expect(list.size).toBe(2000);
    expect(asked).toBeLessThan(300);
  });

  test.each<[string, (sell: () => void) => unknown]>([
    ['after an await', (sell) => sell()],
    ['in a helper', async (sell) => (await settled(), sell())],
    ['under Promise.all', (sell) => Promise.all([(async () => (await settled(), sell()))()])],
  ])('does not include what the call does itself %s', async (_, make) => {
    @contracted
    class Lender extends defineShop() {
      async oversell() {
        await settled();
        for (let sale = 0; sale < 5; sale++) await make(() => this.sell());
        this.stock += 5;
      }
    }
    const [warned, lender] = [warnings(), new Lender()];
    await lender.oversell();
    expect([lender.stock, warned]).toEqual([1, []]);
  });
});
