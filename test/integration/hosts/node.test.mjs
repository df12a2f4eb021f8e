// TypeScript that Node runs from source.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { reportOf } from '../bundlers/setups.mjs';
import { attempt, nodeBinary, run, scratch, writeFiles } from '../support.mjs';
import { bankFiles, bankReports, explanation } from './bank.mjs';

const REGISTER = ['--import', 'ts-proviso/register'];

/** The bank, with a decorator that fails in the other mode. Its `main.ts` prints the explanation last. */
function bankProject(mode, type) {
  const files = bankFiles({ extension: '.ts', main: true });
  const use = mode === 'legacy' ? 'second.toUpperCase()' : 'second.kind.length';
  const compilerOptions = { module: 'NodeNext', rewriteRelativeImportExtensions: true, outDir: 'dist' };
  return scratch('node', {
    ...files,
    'src/account.ts': files['src/account.ts'].replace('close(', `@((_: unknown, second: any) => void ${use}) close(`),
    'src/main.ts': `import { explained } from './explained.ts';
${files['src/main.ts']}console.log(JSON.stringify(explained()));`,
    'package.json': { type },
    'tsconfig.json': { compilerOptions: { ...compilerOptions, experimentalDecorators: mode === 'legacy' } },
  });
}

for (const major of [20, 22, 24]) {
  const node = (cwd, args, env) => attempt(nodeBinary(major), [...REGISTER, ...args], { cwd, env });

  describe(`ts-proviso/register on Node ${major}`, () => {
    for (const [mode, type] of [
      ['standard', 'module'],
      ['legacy', 'module'],
      ['standard', 'commonjs'],
      ['legacy', 'commonjs'],
      ['standard', undefined],
    ]) {
      test(`checks ${mode} decorators, with notes and source maps, in a package of type ${type}`, () => {
        const cwd = bankProject(mode, type);
        const { stdout, stderr } = node(cwd, ['src/main.ts']);
        assert.equal(stderr, '');
        assert.deepEqual(reportOf(stdout), bankReports.checked);
        assert.deepEqual(JSON.parse(stdout.trim().split('\n').at(-1)), explanation);
        const lines = readFileSync(join(cwd, 'src/account.ts'), 'utf8').split('\n');
        assert.match(stdout, new RegExp(`account\\.ts:${lines.findIndex((line) => line.includes('throw')) + 1}:11`));
      });
    }

    test('heeds PROVISO_STRIP', () => {
      const { stdout } = node(bankProject('standard', 'module'), ['src/main.ts'], { PROVISO_STRIP: '1' });
      assert.deepEqual(reportOf(stdout), bankReports.stripped);
    });

    test('serves node --test', () => {
      const cwd = writeFiles(bankProject('standard', 'module'), {
        'account.test.ts': `import assert from 'node:assert';
          import { test } from 'node:test';
          import { Account } from './src/account.ts';
          test('refuses', () => assert.throws(() => new Account().deposit(-5), /requires isPositive/));
          test('breaks', () => void new Account().deposit(-5));`,
      });
      const { status, stdout } = node(cwd, ['--test', '--test-reporter=tap', 'account.test.ts']);
      assert.match(stdout, /^ok 1 - refuses[^]*^not ok 2 - breaks[^]*account\.test\.ts:5:/m);
      assert.equal(status, 1);
    });

    test('lets ES modules and CommonJS load each other', () => {
      const cwd = scratch('node', {
        'package.json': {},
        'main.ts': `import type { Stats } from 'node:fs';
          const { fromEsm } = require('./esm.mts');
          import('./both.ts').then(({ all }) => console.log(require.main === module, fromEsm, all));`,
        'esm.mts': 'export enum Size { Large = 2 }\nexport const fromEsm: number = Size.Large;',
        'both.ts': `import { named } from './named.cts';\nimport plain from './plain.cjs';\nexport const all = [named, plain, await 5];`,
        'named.cts': 'export const named: number = 3;',
        'plain.cjs': "module.exports = require('./script.ts');",
        'script.ts': 'module.exports = 4 as number;',
        'waits.ts': 'console.log(await Promise.resolve<number>(6));',
      });
      assert.equal(node(cwd, ['main.ts']).output, 'true 2 [ 3, 4, 5 ]\n');
      assert.equal(node(cwd, ['waits.ts']).output, '6\n');
    });

    test('names the place of a syntax error, and runs nothing', () => {
      const { status, stdout, stderr } = node(scratch('node', { 'main.ts': 'console.log(1);\nconst a = ;' }), [
        'main.ts',
      ]);
      assert.deepEqual({ status, stdout }, { status: 1, stdout: '' });
      assert.match(stderr, /SyntaxError.*main\.ts\(2,11\).*Expression expected/);
    });
  });
}

for (const mode of ['standard', 'legacy']) {
  test(`tsx checks ${mode} decorators`, () => {
    const stdout = run(process.execPath, ['--import', 'tsx', 'src/main.ts'], { cwd: bankProject(mode, 'module') });
    assert.deepEqual(reportOf(stdout), bankReports.checked);
  });
}
