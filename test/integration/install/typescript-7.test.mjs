import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { configText, reportOf } from '../bundlers/setups.mjs';
import { attempt, node, run, tarball, writeFiles } from '../support.mjs';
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
    const imports = ['rollup', 'rolldown', 'vite', 'esbuild', 'webpack', 'rspack', 'loader', 'next'].map(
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
      assert.match(output, /npm install --save-dev @typescript\/typescript6/);
    }
  });

  await context.test('strips once that is installed, and tsc is still version 7', () => {
    // On its own, the first package would bring a `tsc` of version 6, which npm links in place of the project's.
    npmInstall(
      cwd,
      '--save-dev',
      pinned('@typescript/typescript6'),
      `@typescript/native@npm:${pinned('typescript-7')}`,
    );
    for (const stripper of strippers) {
      writeFiles(cwd, { 'dist/main.js': '' });
      run(...stripper);
      assert.deepEqual(report(), bankReports.stripped);
    }
    assert.match(run(bin('tsc'), ['--version'], { cwd }), /^Version 7\./);
  });
});
