// Under Plug'n'Play there is no node_modules: the library and z3 are read from archives, by every process.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { attempt, run, tarball } from '../support.mjs';
import { freshFolder, npmInstall, pinned } from './fresh-project.mjs';

const YARN = '@yarnpkg/cli-dist@4.9.2';

test('proviso check refutes a call under Yarn PnP', (t) => {
  const home = freshFolder(t, { 'package.json': {} });
  npmInstall(home, YARN);
  const cwd = freshFolder(t, {
    'package.json': { name: 'app' },
    'yarn.lock': '',
    'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, types: [] } },
    'main.ts': `import { requires, withContract } from 'ts-proviso';
      const half = withContract((n: number) => n / 2, requires((n) => n > 0));
      half(-1);`,
  });
  const registry = run('npm', ['config', 'get', 'registry'], { cwd: home }).trim();
  const env = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_GLOBAL_FOLDER: join(home, 'global'),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
  };
  const yarn = join(home, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js');
  run(process.execPath, [yarn, 'add', `ts-proviso@file:${tarball}`, 'typescript@5.8.3', pinned('z3')], { cwd, env });

  const { status, stdout, stderr } = attempt(process.execPath, [yarn, 'proviso', 'check'], { cwd, env });
  assert.match(stdout, /main\.ts:3:7: refuted: half requires n > 0/, stderr);
  assert.doesNotMatch(stdout, /type error/);
  assert.equal(status, 1);
});
