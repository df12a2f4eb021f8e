import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { configText, reportOf } from '../bundlers/setups.mjs';
import { attempt, checkout, node, run, tarball, writeFiles } from '../support.mjs';
import { freshFolder, npmInstall, pinned } from './fresh-project.mjs';

const { bank, bankReports } = projects;

test('a project whose only compiler is TypeScript 7', async (context) => {
  const cwd = freshFolder(context, {
    ...bank,
    'package.json': { private: true },
    'tsconfig.json': configText('tsconfig.json'),
    'esbuild.mjs': configText('esbuild.mjs'),
  });
  npmInstall(cwd, tarball, pinned('typescript-7'), pinned('esbuild'));
  const bin = (name) => join(cwd, 'node_modules/.bin', name);
  const report = () => reportOf(node(['dist/main.js'], { cwd }));
  const strippers = [
    [bin('proviso'), ['build', '--strip'], { cwd }],
    [process.execPath, ['esbuild.mjs'], { cwd, env: { PROVISO_STRIP: '1' } }],
  ];

  await context.test('compiles checked with tsc alone', () => {
    run(bin('tsc'), [], { cwd });
    assert.deepEqual(report(), bankReports.checked);
  });

  await context.test("type-checks a plugin's import with no other bundler installed", () => {
    const imports = ['rollup', 'rolldown', 'vite', 'esbuild', 'webpack', 'rspack', 'loader', 'next', 'nuxt'].map(
      (name) => `export * as ${name} from 'ts-proviso/${name}';`,
    );
    const compilerOptions = { module: 'NodeNext', strict: true, noEmit: true, skipLibCheck: false };
    writeFiles(cwd, { 'types/index.mts': imports.join('\n'), 'types/tsconfig.json': { compilerOptions } });
    assert.equal(run(bin('tsc'), ['-p', 'types'], { cwd }), '');
  });

  await context.test('is told what to install when it tries to strip', () => {
    for (const stripper of strippers) {
      const { status, output } = attempt(...stripper);
      assert.notEqual(status, 0);
      assert.match(output, /npm install --save-dev typescript@npm:@typescript\/typescript6/);
    }
  });

  function assertStripsAfterInstalling(classic) {
    npmInstall(cwd, '--save-dev', classic, `@typescript/native@npm:${pinned('typescript-7')}`);
    // As it replaces `typescript`, npm takes away the link to `tsc` that the other package has too.
    run('npm', ['rebuild', '--ignore-scripts'], { cwd });
    for (const stripper of strippers) {
      writeFiles(cwd, { 'dist/main.js': '' });
      run(...stripper);
      assert.deepEqual(report(), bankReports.stripped);
    }
    assert.match(run(bin('tsc'), ['--version'], { cwd }), /^Version 7\./);
  }

  await context.test('strips with version 6 under its own name, and tsc is still version 7', () => {
    assertStripsAfterInstalling(pinned('@typescript/typescript6'));
  });

  await context.test('does the same with version 6 as `typescript`, as it was told', () => {
    assertStripsAfterInstalling(`typescript@npm:${pinned('@typescript/typescript6')}`);
  });

  await context.test('then installs and runs ESLint as the manual says', () => {
    const manual = readFileSync(join(checkout, 'docs/mistakes.md'), 'utf8');
    const [, names, config] = /## In ESLint[^]*?npm install --save-dev (.*)[^]*?```js\n([^]*?)```/.exec(manual);
    const { packages } = JSON.parse(readFileSync(join(checkout, 'package-lock.json'), 'utf8'));
    npmInstall(cwd, '--save-dev', ...names.split(' ').map((it) => `${it}@${packages[`node_modules/${it}`].version}`));
    writeFiles(cwd, {
      'eslint.config.mjs': config,
      'src/sorts.ts':
        "import { assert } from 'ts-proviso';\nexport const f = (xs: number[]) => assert(xs.sort()[0] === 1);",
    });
    assert.match(attempt(bin('eslint'), ['src'], { cwd }).output, /proviso\/side-effect[^]*1 problem/);
    assert.match(run(bin('tsc'), ['--version'], { cwd }), /^Version 7\./);
  });
});
