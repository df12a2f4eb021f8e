// The verdicts do not depend on the machine, and the command cleans up after itself.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { LIMITS } from '../../src/tools/check/checker';
import { projectOf, repository, useChecker } from './support';

const cli = join(repository, 'dist/cli.cjs');

test('with Windows paths, a counterexample that needs two files is run', () => {
  const cwd = projectOf({
    'fees.ts': 'export function fee(): number { return 30; }',
    'wallet.ts': `import { invariant } from 'ts-proviso';
      import { fee } from './fees';
      @invariant((self) => self.cents >= 0)
      export class Wallet { cents = 20; pay(): void { this.cents -= fee(); } }`,
  });
  const args = ['-r', join(__dirname, 'as-windows.cjs'), cli, 'check', 'wallet.ts'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({
    status: 1,
    stdout: expect.stringContaining('wallet.ts:4:41: refuted: Wallet.pay'),
  });
});

const processes = () =>
  execFileSync('ps', ['-eo', 'pid=,ppid=,stat=,time=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state!.startsWith('Z'))
    .map(([pid, parent, , time, ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      seconds: Number(time!.split(':').at(-1)),
      args: args.join(' '),
    }));

async function until(condition: () => boolean) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 100));
}

test('no process outlives the command, not even one that is stuck in a replay', async () => {
  const cwd = projectOf({
    // The pattern takes for ever, in code that counts no steps.
    'main.ts': `import { assert } from 'ts-proviso';
      export function f(): void { /^(a+)+$/.test('a'.repeat(99) + 'b'); assert(false); }`,
  });
  const command = spawn(process.execPath, [cli, 'check'], { cwd, stdio: 'ignore' });
  const children = () => processes().filter(({ parent }) => parent === command.pid);
  await until(() => children().some(({ args, seconds }) => args.includes('replay-process') && seconds >= 1));
  const ids = children().map(({ pid }) => pid);
  command.kill('SIGKILL');
  await once(command, 'exit');
  const left = () => processes().filter(({ pid }) => ids.includes(pid));
  await until(() => left().length === 0);
  expect(ids).toHaveLength(2);
});

describe('work is bounded by counts', () => {
  const check = useChecker({ ...LIMITS, proofs: 60_000, search: 0 });
  const method = (at: number) => `@requires.args([between(1, 99), between(1, 99)]) @ensures((it) => it > ${at})
    sum${at}(a: number, b: number): number { let sum = a + b + ${at}; while (Math.random() < 0.5) void sum; return sum; }`;
  const files = {
    'main.ts': `import { ensures, requires } from 'ts-proviso';
      import { between } from 'ts-proviso/guards';
      export class Sums { ${Array.from({ length: 12 }, (_, at) => method(at)).join('\n')} }`,
  };
  afterEach(() => jest.restoreAllMocks());

  test('so a slow machine decides the same, and names the limit as the reason', async () => {
    const verdicts = async () =>
      (await check.alone(files)).map(({ verdict, reason }) => reason?.replace(/\S+\.ts/, '') ?? verdict);
    const quiet = await verdicts();
    expect(new Set(quiet)).toEqual(new Set(['proved', expect.stringContaining('limit')]));

    const now = performance.now.bind(performance);
    const start = now();
    jest.spyOn(performance, 'now').mockImplementation(() => start + (now() - start) * 5);
    expect(await verdicts()).toEqual(quiet);
  });
});
