import { join, relative } from 'node:path';
import { runCommand } from '../../../src/tools/cli/run';
import { projectWith } from './cases';

async function check(...args: string[]) {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  const error = jest.spyOn(console, 'error').mockImplementation(() => {});
  const status = await runCommand(['check', ...args], '1.2.3');
  const result = { status, out: log.mock.calls.join('\n'), err: error.mock.calls.join('\n') };
  jest.restoreAllMocks();
  return result;
}

const root = projectWith({
  'tsconfig.json': '{ "include": ["src"], "compilerOptions": { "lib": ["es2023"] } }',
  'src/plain/a.ts': 'export const a = 1;',
  'src/wrong.ts': `import { requires } from 'ts-proviso';
export function half(n: number) {
  requires(() => n > 0);
}`,
  'scripts/b.ts': 'export const b = 1;',
});

test('a file or folder without contracts passes', async () => {
  expect(await check('-p', root, join(root, 'src/plain/a.ts'))).toMatchObject({ status: 0, out: '0 mistakes.' });
  expect(JSON.parse((await check('-p', root, '--json', join(root, 'src/plain'))).out)).toEqual({ findings: [] });
});

test('a mistake is shown at its place, and fails the command', async () => {
  const plain = await check('-p', root);
  expect(plain.status).toBe(1);
  expect(plain.out).toContain('wrong.ts:3:3: mistake: half (unused-clause)\n  3 |   requires(() => n > 0);');
  expect(JSON.parse((await check('-p', root, '--json')).out).findings).toEqual([
    {
      file: relative(process.cwd(), join(root, 'src/wrong.ts')),
      ...{ line: 3, column: 3, target: 'half', kind: 'requires', condition: 'n > 0', verdict: 'mistake' },
      reason: expect.stringContaining('use assert'),
      rule: 'unused-clause',
    },
  ]);
});

test.each([
  [[join(root, 'src/missing.ts')], /cannot find .*missing\.ts/],
  [[join(root, 'scripts/b.ts')], /b\.ts is not among the source files of the project/],
  [['--strip'], /'check' has no option --strip/],
])('bad arguments are named: %#', async (args, message) => {
  expect(await check('-p', root, ...args)).toEqual({ status: 1, out: '', err: expect.stringMatching(message) });
});
