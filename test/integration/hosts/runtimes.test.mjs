import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { beforeEach, describe, test } from 'node:test';
import { reportOf } from '../bundlers/setups.mjs';
import {
  bankFiles,
  bankReports,
  explanation,
  insistOnDecorators,
  makeUnreadable,
  printExplanation,
  TRACE_OF_LIBRARY,
  useLegacyDecorators,
} from './bank.mjs';
import { Starter, stripping } from './starter.mjs';

const starter = new Starter('runtimes');
const isArm = process.arch === 'arm64';
const bun = `node_modules/@oven/bun-linux-${isArm ? 'aarch64' : 'x64'}/bin/bun`;
const deno = `node_modules/@deno/linux-${process.arch}-glibc/deno`;
const workerd = `node_modules/@cloudflare/workerd-linux-${isArm ? 'arm64' : '64'}/bin/workerd`;

const report = (command, env) => reportOf(starter.run(command, env));
const decoratorModes = {
  standard: () => insistOnDecorators(starter, 'standard'),
  legacy: () => useLegacyDecorators(starter),
};

beforeEach(() => starter.reset(bankFiles({ extension: '.ts', main: true })));

describe('Bun', () => {
  for (const [mode, use] of Object.entries(decoratorModes)) {
    test(`checks source with ${mode} decorators`, () => {
      use();
      assert.deepEqual(report(`${bun} src/main.ts`), bankReports.checked);
    });
  }

  test('reads the variables', () => {
    assert.deepEqual(report(`${bun} src/main.ts`, { PROVISO_LEVEL: 'requires' }), bankReports.keepingRequires);
  });

  test('tells nested from outside calls', () => {
    assert.deepEqual(report(`${bun} src/print-overlap.ts`), { nested: 'flushed', warnings: 1 });
  });

  test('bundles with checks, and without', () => {
    assert.equal(starter.run(`${bun} bun-build.mjs`), '');
    assert.deepEqual(report(`${bun} dist/main.js`), bankReports.checked);
    assert.equal(starter.run(`${bun} bun-build.mjs`, stripping), '');
    assert.deepEqual(report(`${bun} dist/main.js`), bankReports.stripped);
    assert.doesNotMatch(starter.scriptsIn('dist'), TRACE_OF_LIBRARY);
  });

  test('reports the condition as written from a minified bundle, with legacy decorators', () => {
    starter.write(printExplanation);
    useLegacyDecorators(starter);
    starter.edit('bun-build.mjs', 'plugins:', 'minify: true, plugins:');
    starter.run(`${bun} bun-build.mjs`);
    assert.deepEqual(report(`${bun} dist/main.js`), explanation);
  });

  describe('with a later plugin, in a checked build', () => {
    function buildWithLoaderOf(filter) {
      const load = "async ({ path }) => ({ contents: (await Bun.file(path).text()).replace('Dear', 'Hello') })";
      const later = `{ name: 'later', setup: (build) => void build.onLoad({ filter: ${filter} }, ${load}) }`;
      starter.write(printExplanation);
      useLegacyDecorators(starter);
      starter.edit('bun-build.mjs', 'plugins: [proviso()]', `minify: true, plugins: [proviso(), ${later}]`);
      assert.equal(starter.run(`${bun} bun-build.mjs`), '');
      return report(`${bun} dist/main.js`);
    }

    test('leaves it a file that would only get notes', () => {
      assert.notEqual(buildWithLoaderOf(/account/).location, explanation.location);
      assert.match(starter.scriptsIn('dist'), /Hello/);
    });

    test('adds notes to the files that it does not load', () => {
      assert.deepEqual(buildWithLoaderOf(/limits/), explanation);
    });
  });

  test('warns of what stays', () => {
    const warning = makeUnreadable(starter);
    assert.match(starter.run(`${bun} bun-build.mjs`, stripping), warning);
  });

  test('refuses the plugin outside a build', () => {
    starter.write({ 'preload.mjs': "import proviso from 'ts-proviso/esbuild';\nBun.plugin(proviso());\n" });
    assert.match(starter.fail(`${bun} --preload ./preload.mjs src/main.ts`, stripping), /TypeError: .*and Bun\.build/);
  });

  test('fails to strip a file that an earlier plugin takes, or that has a syntax error', () => {
    const load = 'async ({ path }) => ({ contents: await Bun.file(path).text() })';
    const earlier = `{ name: 'earlier', setup: (build) => void build.onLoad({ filter: /account/ }, ${load}) }`;
    starter.edit('bun-build.mjs', '[proviso()]', `[${earlier}, proviso()]`);
    assert.match(starter.fail(`${bun} bun-build.mjs`, stripping), /account\.ts: another plugin loaded this file/);

    starter.edit('bun-build.mjs', `${earlier}, `, '');
    starter.edit('src/account.ts', 'balance = 100', 'balance = = 100');
    assert.match(starter.fail(`${bun} bun-build.mjs`, stripping), /account\.ts:8:13: Syntax error/);
  });
});

describe('Deno', () => {
  /** Runs Deno in a terminal, the only place where it asks questions. It is stopped at the first. */
  async function inTerminal(args, env) {
    const terminal = spawn('script', ['--quiet', '--return', '--command', `${deno} run ${args}`, '/dev/null'], {
      cwd: starter.cwd,
      env: { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', ...env },
      timeout: 60_000,
    });
    const question = /requests \w+ access/;
    let output = '';
    terminal.stdout.on('data', (text) => question.test((output += text)) && terminal.kill());
    const [status] = await once(terminal, 'close');
    assert.doesNotMatch(output, question);
    assert.equal(status, 0, output);
    return reportOf(output);
  }

  for (const [mode, use] of Object.entries(decoratorModes)) {
    test(`checks source with ${mode} decorators, and asks no question`, async () => {
      use();
      assert.deepEqual(await inTerminal('--quiet src/main.ts'), bankReports.checked);
    });
  }

  test('would be seen to ask one', async () => {
    starter.write({ 'src/asking.ts': 'process.env.PROVISO_LEVEL;\n' });
    await assert.rejects(inTerminal('src/asking.ts'), /requests env access/);
  });

  test('reads the variables that it is allowed to', async () => {
    const env = { PROVISO_LEVEL: 'requires' };
    assert.deepEqual(await inTerminal('src/main.ts', env), bankReports.checked);
    assert.deepEqual(
      await inTerminal("--allow-env='NODE_ENV,PROVISO_*' src/main.ts", env),
      bankReports.keepingRequires,
    );
    assert.deepEqual(await inTerminal('--allow-env=PROVISO_LEVEL src/main.ts', env), bankReports.keepingRequires);
  });

  test('tells nested from outside calls', async () => {
    assert.deepEqual(await inTerminal('src/print-overlap.ts'), { nested: 'flushed', warnings: 1 });
  });

  test("runs a stripped bundle, and one whose level is the bundler's", async () => {
    starter.edit('worker-build.mjs', 'src/worker.ts', 'src/main.ts');
    starter.run('node worker-build.mjs', stripping);
    assert.deepEqual(await inTerminal('dist/main.js'), bankReports.stripped);
    starter.edit('worker-build.mjs', 'plugins:', `define: { 'process.env.PROVISO_LEVEL': '"requires"' }, plugins:`);
    starter.run('node worker-build.mjs');
    assert.deepEqual(await inTerminal('dist/main.js'), bankReports.keepingRequires);
  });
});

describe('workerd', () => {
  /** Builds the worker and serves it. `fields` go into its config. */
  async function worker(context, env, fields = 'compatibilityDate = "2024-01-01"') {
    starter.run('node worker-build.mjs', env);
    starter.write({
      'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (
          services = [(name = "main", worker = (modules = [(name = "worker", esModule = embed "dist/worker.js")], ${fields}))],
          sockets = [(name = "http", http = (), service = "main")],
        );`,
    });
    const url = await starter.serve(context, `${workerd} serve config.capnp --socket-addr http=127.0.0.1:PORT`);
    return async (path) => (await fetch(url + path)).json();
  }
  const withNode = 'compatibilityDate = "2026-01-01", compatibilityFlags = ["nodejs_compat"]';
  // As in a browser: the pending call makes every other count as nested.
  const withoutAsyncContext = { nested: 'flushed', warnings: 0 };

  test('checks with no Node compatibility', async (context) => {
    const get = await worker(context);
    assert.deepEqual(await get('/'), bankReports.checked);
    assert.deepEqual(await get('/overlap'), withoutAsyncContext);
  });

  test('checks with it', async (context) => {
    const get = await worker(context, {}, withNode);
    assert.deepEqual(await get('/'), bankReports.checked);
    assert.deepEqual(await get('/overlap'), withoutAsyncContext);
  });

  test('reads the variables with it', async (context) => {
    const get = await worker(context, {}, `${withNode}, bindings = [(name = "PROVISO_LEVEL", text = "requires")]`);
    assert.deepEqual(await get('/'), bankReports.keepingRequires);
  });

  test('runs a stripped build', async (context) => {
    assert.deepEqual(await (await worker(context, stripping))('/'), bankReports.stripped);
    assert.doesNotMatch(starter.scriptsIn('dist'), TRACE_OF_LIBRARY);
  });
});
