import fc from 'fast-check';
import { assert, ensures, invariant } from 'ts-proviso';
import { explore } from 'ts-proviso/testing';
import { BoxOffice, GenerousSemaphore, RacyBoxOffice, Semaphore, SoldOut } from './subjects';
import { codeOf, configureForTest, failureOf, paste, reproduced } from './support';

const SEEDS = [1, 2, 3];
const sleep = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));
let warn;
beforeEach(() => void (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

describe('a box office', () => {
  const calls = { book: [fc.integer({ min: 1, max: 2 })], restock: [] } as const;

  it('has no race that one call at a time could show, and none if it is sound', async () => {
    expect((await explore(RacyBoxOffice, { calls, seed: 1, runs: 30 })).book.ran).toBeGreaterThan(100);
    const { book } = await explore(BoxOffice, { calls, concurrency: 3, seed: 1, runs: 30 });
    expect(book).toEqual({ ran: expect.any(Number), refused: 0, unsettled: 0 });
  });

  it.each(SEEDS)('has its race shrunk to the calls that overlap, from seed %i', async (seed) => {
    const code = codeOf(await reproduced(RacyBoxOffice, { calls, concurrency: 3, seed }));
    expect(code.slice(-2)).toEqual([
      expect.stringMatching(/^void subject\.book\(\d\);$/),
      expect.stringMatching(/^await subject\.book\(\d\);$/),
    ]);
    expect(code.length).toBeLessThanOrEqual(4);
  });

  it('has its race found across real timers', async () => {
    const factory = () => new RacyBoxOffice(sleep);
    const report = await reproduced(RacyBoxOffice, { factory, calls, concurrency: 2, maxCalls: 6 }, { sleep });
    expect(report.cause.condition).toBe('self.left >= 0');
  });
});

it.each([1, 2, 4])('has at most %i calls under way, and at times that many', async (concurrency) => {
  let most = 0;
  @invariant(() => true)
  class Gauge {
    active = 0;
    async work() {
      most = Math.max(most, ++this.active);
      for (let turn = 0; turn < 5; turn++) await null;
      this.active--;
    }
  }
  await explore(Gauge, { calls: { work: [] }, concurrency, seed: 1, runs: 20 });
  expect(most).toBe(concurrency);
});

it.each([1, 2, 3, 5, 8])('reproduces a race that is open only in microtask %i of a call', async (open) => {
  @invariant(() => true)
  class Window {
    isOpen = false;
    async pass() {
      for (let turn = 0; turn < open; turn++) await null;
      this.isOpen = true;
      await null;
      this.isOpen = false;
    }
    look() {
      assert(!this.isOpen);
    }
  }
  const report = await reproduced(Window, { calls: { pass: [], look: [] }, concurrency: 2 });
  expect(codeOf(report).at(-1)).toBe('subject.look();');
});

it('reproduces whatever it finds in generated services', async () => {
  const turns = fc.nat(4);
  for (const [seed, [a, b, c, fatal]] of fc
    .sample(fc.tuple(turns, turns, turns, fc.nat(6)), { seed: 1, numRuns: 10 })
    .entries()) {
    @invariant(() => true)
    class Service {
      log = '';
      async #step(name, count) {
        this.log += name.toUpperCase();
        for (let turn = 0; turn < count; turn++) await null;
        this.log += name;
        // Only some orders of overlapping calls fail.
        const hash = [...this.log].reduce((sum, letter) => (sum * 3 + letter.charCodeAt(0)) % 7, 0);
        assert(!/[A-Z]{2}/.test(this.log) || hash !== fatal, this.log);
      }
      async a() {
        await this.#step('a', a);
      }
      @ensures.onThrow((error) => error instanceof SoldOut)
      async b() {
        await this.#step('b', b);
        throw new SoldOut();
      }
      c() {
        return this.#step('c', c);
      }
      async *g() {
        yield await this.#step('g', a);
      }
    }
    const calls = { a: [], b: [], c: [], g: [] } as const;
    const report = await failureOf(explore(Service, { calls, concurrency: 4, seed, maxCalls: 10 }));
    // The message holds the order of all that happened.
    expect([codeOf(report), String(await failureOf(paste(report, { Service })))]).toEqual([
      codeOf(report),
      String(report.cause),
    ]);
  }
});

it("finds an object that is broken only across an await where overlap is 'check', and else warns", async () => {
  @invariant((self) => self.here + self.there === 9)
  class Transfer {
    here = 9;
    there = 0;
    async move() {
      this.here--;
      await null;
      this.there++;
    }
  }
  const options = { calls: { move: [] }, concurrency: 2, seed: 1, runs: 10 } as const;
  await explore(Transfer, options);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("Set overlap (PROVISO_OVERLAP) to 'check'"));
  configureForTest({ overlap: 'check' });
  expect(codeOf(await reproduced(Transfer, options)).slice(1)).toEqual([
    'void subject.move();',
    'await subject.move();',
  ]);
});

it('takes arguments from the object while calls overlap', async () => {
  @invariant((self) => self.closed <= self.opened)
  class Sessions {
    open = new Set<object>();
    opened = 0;
    closed = 0;
    async start() {
      const session = { id: ++this.opened };
      this.open.add(session);
      return session;
    }
    async end(session) {
      if (!this.open.has(session)) return;
      await null;
      this.open.delete(session);
      this.closed++;
    }
  }
  const calls = { start: [], end: (self) => [fc.constantFrom(...self.open)] };
  expect(codeOf(await reproduced(Sessions, { calls, concurrency: 2 })).slice(1)).toEqual([
    'const result1 = await subject.start();',
    'void subject.end(result1);',
    'await subject.end(result1);',
  ]);
});

describe('a semaphore', () => {
  const options = { calls: { acquire: [], release: [] }, concurrency: 3, patience: 5, seed: 1 } as const;

  it('is explored beside the calls that wait', async () => {
    const { acquire, release } = await explore(Semaphore, options);
    expect(acquire.unsettled).toBeGreaterThan(0);
    expect(release.ran).toBeGreaterThan(100);
  });

  it.each(SEEDS)('has a bug in its hand-over found, from seed %i', async (seed) => {
    const code = codeOf(await reproduced(GenerousSemaphore, { ...options, seed }));
    expect(code.filter((line) => line.includes('subject.'))).toHaveLength(4);
  });
});
