import { pbkdf2, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { ensures, invariant, withContract } from 'ts-proviso';
import { explore } from 'ts-proviso/testing';
import { node } from '../samples/support';
import { Semaphore } from './subjects';
import { codeOf, failureOf, paste } from './support';

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const never = () => new Promise(() => {});
const calls = { acquire: [], release: [] } as const;

function exploreOnce(body: () => unknown, patience?: number) {
  const task = withContract(
    async function task() {
      await body();
    },
    ensures(() => true),
  );
  return explore(task, { args: [], runs: 1, patience });
}

describe('a call that never settles', () => {
  it('is reported with the shortest calls, which hang when pasted', async () => {
    const report = await failureOf(explore(Semaphore, { calls, patience: 5, seed: 1 }));
    expect(codeOf(report)).toEqual([
      'const subject = new Semaphore();',
      'await subject.acquire();',
      'await subject.acquire(); // never settles',
    ]);
    expect(report.message).toContain('Semaphore.acquire never settled');
    expect(await Promise.race([paste(report, { Semaphore }), sleep(1).then(() => 'hangs')])).toBe('hangs');
  });

  it('is reported under fake timers', async () => {
    jest.useFakeTimers();
    const report = await failureOf(exploreOnce(() => sleep(1), 5)).finally(() => jest.useRealTimers());
    expect(report.message).toContain('task never settled');
  });

  it('is reported after work that has ended', async () => {
    const body = async () => [
      randomBytes(1),
      await readFile(__filename),
      clearTimeout(setTimeout(never, 9999)),
      await never(),
    ];
    await expect(exploreOnce(body, 5)).rejects.toThrow('it had no timer or I/O running');
  });

  it("is reported beside the object's background timer", async () => {
    const timers = [];
    class Reaped extends Semaphore {
      timer = timers.push(setInterval(() => {}, 2));
    }
    const report = await failureOf(explore(Reaped, { calls, patience: 5, seed: 1 })).finally(() =>
      timers.forEach(clearInterval),
    );
    expect(codeOf(report)).toHaveLength(3);
  });

  it('is reported if it polls for ever', async () => {
    let isOver = false;
    const poll = async () => {
      while (!isOver) await sleep(1);
    };
    const report = await failureOf(exploreOnce(poll, 2)).finally(() => (isOver = true));
    expect(report.message).toContain('task did not settle in 60 ms, and still had timers or I/O running');
  });

  it('is reported if it is the factory', async () => {
    const report = await failureOf(explore(Semaphore, { factory: never, calls, patience: 5 } as any));
    expect(codeOf(report)).toEqual(['const subject = await never(); // never settles']);
  });

  it('is reported in a plain script', () => {
    const script = `
      const { ensures, withContract } = require('ts-proviso');
      const wait = withContract(function wait() { return new Promise(() => {}); }, ensures(() => true));
      require('ts-proviso/testing').explore(wait, { args: [], patience: 5 });`;
    expect(node(['-e', script])).toMatchObject({ status: 1, stderr: expect.stringContaining('wait never settled') });
  });
});

describe('without patience', () => {
  const run = (program: string) =>
    node([
      '-e',
      `const { ensures, withContract } = require('ts-proviso');
      const { explore } = require('ts-proviso/testing');
      const never = () => new Promise(() => {});
      const exploreTask = (body, args = [], runs = 1) =>
        explore(withContract(function task(n) { return body(n); }, ensures(() => true)), { args, runs, seed: 1 });
      ${program}`,
    ]);

  it('a stuck call fails, shrunk, once the event loop has run dry', () => {
    const { status, stderr } = run(`exploreTask(async (n) => n > 9 && never(), [require('fast-check').nat()], 100);`);
    expect(status).toBe(1);
    expect(stderr).toContain('await task(10); // never settles\n\ntask never settled: nothing was left to run');
    expect(stderr).not.toContain('still waiting');
  });

  it('many explorations each report their own, and leave no listener', () => {
    const { stdout, stderr } = run(`Promise.allSettled(Array.from({ length: 12 }, () => exploreTask(never))).then(
      (all) => console.log(all.filter(({ reason }) => /never settled/.test(reason)).length, process.listenerCount('beforeExit')));`);
    expect({ stdout, stderr }).toEqual({ stdout: '12 0\n', stderr: '' });
  });

  it('a call that is woken as the process is about to end passes', () => {
    const { status, stdout } = run(`
      const flushed = new Promise((resolve) => process.once('beforeExit', () => setTimeout(resolve, 20)));
      exploreTask(() => flushed).then(console.log);`);
    expect({ status, stdout }).toEqual({ status: 0, stdout: '{ ran: 1, refused: 0 }\n' });
  });

  it('node:test, which cancels a test when the loop runs dry, shows the calls', () => {
    const { stdout, stderr } = run(`require('node:test')('stuck', () => exploreTask(never));`);
    expect(stdout + stderr).toContain('await task();');
  });

  it('a slow call passes, with one warning that has the calls', async () => {
    let open;
    const gate = new Promise((resolve) => (open = resolve));
    // The gate opens well after the warning, and nothing that explore can see is running.
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => void setTimeout(open, 100));
    @invariant(() => true)
    class Client {
      async send() {
        await gate;
      }
    }
    try {
      expect((await explore(Client, { calls: { send: [] }, runs: 3, seed: 1 })).send.ran).toBeGreaterThan(1);
      expect(warn.mock.calls).toEqual([[expect.stringContaining('explore(Client) is still waiting')]]);
      expect(codeOf(new Error(warn.mock.calls[0][0]))).toEqual([
        'const subject = new Client();',
        'await subject.send();',
      ]);
    } finally {
      warn.mockRestore();
    }
  });
});

describe('under concurrency', () => {
  @invariant(() => true)
  class Locks {
    #queues = [Promise.resolve(), Promise.resolve()];
    async #lock(index) {
      const turn = this.#queues[index];
      let unlock;
      this.#queues[index] = new Promise((resolve) => (unlock = resolve));
      await turn;
      return unlock;
    }
    async both(first) {
      for (const unlock of [await this.#lock(first), await this.#lock(1 - first)]) unlock();
    }
    hang() {
      return never();
    }
  }
  const options = { calls: { both: [fc.nat(1)] }, concurrency: 2, patience: 5, seed: 1 } as const;

  it('a deadlock is counted, and is reported with mustSettle', async () => {
    expect((await explore(Locks, { ...options, runs: 20 })).both.unsettled).toBeGreaterThan(0);
    const report = await failureOf(explore(Locks, { ...options, mustSettle: true }));
    expect(codeOf(report).filter((line) => /both|never/.test(line))).toEqual([
      expect.stringMatching(/^const call1 = subject\.both\(\d\);$/),
      expect.stringMatching(/^void subject\.both\(\d\);$/),
      'await call1; // never settles',
    ]);
    expect(await Promise.race([paste(report, { Locks }), sleep(20).then(() => 'hangs')])).toBe('hangs');
  });

  it('a member that never settles at all is no quiet pass', async () => {
    await expect(explore(Locks, { ...options, calls: { hang: [] }, runs: 5 })).rejects.toThrow(
      /Locks.hang never settled, in \d+ calls/,
    );
  });
});

describe('a call that is only slow is not accused', () => {
  // Each piece of work is a call's own, and so may outlast the patience.
  it.each([
    ['a timer', () => sleep(70)],
    [
      'timers in a row',
      () =>
        sleep(25)
          .then(() => sleep(25))
          .then(() => sleep(25)),
    ],
    ['a timer that does not hold the process', () => new Promise((resolve) => setTimeout(resolve, 70).unref())],
    ['file reads', () => repeatFor(70, () => readFile(__filename))],
    ['the thread pool', () => repeatFor(70, () => promisify(pbkdf2)('a', 'b', 5000, 8, 'sha256'))],
  ])('%s', async (_, body) => {
    expect(await exploreOnce(body, 50)).toEqual({ ran: 1, refused: 0 });
  });

  async function repeatFor(ms, work) {
    for (const end = Date.now() + ms; Date.now() < end;) await work();
  }

  it('a timer that was started outside it', async () => {
    const ready = sleep(50);
    expect(await exploreOnce(() => ready, 1000)).toEqual({ ran: 1, refused: 0 });
  });

  it('a worker that was started outside it', async () => {
    const worker = new Worker("setTimeout(() => require('worker_threads').parentPort.postMessage(0), 250)", {
      eval: true,
    });
    const answer = new Promise((resolve) => worker.once('message', resolve));
    expect(await exploreOnce(() => answer, 200)).toEqual({ ran: 1, refused: 0 });
    await worker.terminate();
  });

  it("a timer of the object's own", async () => {
    @invariant(() => true)
    class Batch {
      flushed = sleep(70);
      async add() {
        await this.flushed;
      }
    }
    expect((await explore(Batch, { calls: { add: [] }, patience: 50, runs: 2, seed: 1 })).add.ran).toBeGreaterThan(0);
  });

  it('by a report that was shrunk in haste', async () => {
    const outside = setInterval(() => waiters.splice(0).forEach((wake) => wake()), 30);
    const waiters = [];
    const task = withContract(
      function task(size: number) {
        return size > 9 ? never() : new Promise((resolve) => waiters.push(resolve));
      },
      ensures(() => true),
    );
    const args = [fc.noBias(fc.nat(1000))] as const;
    const report = await failureOf(explore(task, { args, patience: 100, seed: 1 })).finally(() =>
      clearInterval(outside),
    );
    expect(Number(/task\((\d+)\)/.exec(report.message)[1])).toBeGreaterThan(9);
  });
});
