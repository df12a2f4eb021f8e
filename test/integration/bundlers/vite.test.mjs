import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { node, tool } from '../support.mjs';
import { prepare, reportOf, setups } from './setups.mjs';

const { bank, bankReports, basePays, closeFrame, everyExtension, extensions, halving, heir, namedClass, tsconfig } =
  projects;
const strip = { PROVISO_STRIP: '1' };
const modes = Object.entries({ standard: false, legacy: true });

/** Runs src/main.ts through the dev server's transforms, with no port open. */
function runInDev(files, settings, env) {
  const dev = `import { createServer } from 'vite';
const server = await createServer({ logLevel: 'error', cacheDir: 'cache', server: { middlewareMode: true, ws: false, watch: null } });
await server.environments.ssr.runner.import('/src/main.ts').finally(() => server.close());
`;
  return node(['dev.mjs'], { cwd: prepare(setups.Vite, { ...files, 'dev.mjs': dev }, settings).cwd, env });
}

for (const [mode, experimentalDecorators] of modes) {
  const compilerOptions = { experimentalDecorators };

  test(`the dev server checks ${mode} decorators`, () => {
    const printed = runInDev(bank, { compilerOptions });
    assert.deepEqual(reportOf(printed), bankReports.checked);
    assert.match(printed, closeFrame);
  });

  test(`${mode} decorators stand on an accessor and read a private field`, () => {
    const source = `import { requires } from 'ts-proviso';
class Tank {
  #capacity = 10;
  @requires.state((self: Tank, level: number) => level <= self.#capacity) accessor level = 0;
}
const tank = new Tank();
tank.level = 10;
try { tank.level = 11; } catch (error) { console.log(tank.level, (error as Error).name); }
`;
    assert.equal(runInDev({ 'src/main.ts': source }, { compilerOptions }), '10 PreconditionViolation\n');
  });

  test(`Vitest checks ${mode} decorators`, () => {
    const spec = `import { expect, test } from 'vitest';
import { PreconditionViolation } from 'ts-proviso';
import { Account } from './account';
test('a deposit', () => expect(new Account().deposit(5)).toBe(105));
test('a negative deposit', () => expect(() => new Account().deposit(-5)).toThrow(PreconditionViolation));
`;
    const { cwd } = prepare(
      { config: 'vitest.config.mjs' },
      { ...bank, 'src/account.test.ts': spec },
      { compilerOptions },
    );
    assert.match(node([tool('vitest/vitest.mjs'), 'run'], { cwd }), /Tests +2 passed \(2\)/);
  });
}

test('the dev server strips when asked to', () => {
  assert.deepEqual(reportOf(runInDev(bank, {}, strip)), bankReports.stripped);
});

test('the dev server transforms a module again when a file that it rests on changes', () => {
  const dev = `import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createServer } from 'vite';
const server = await createServer({ logLevel: 'error', cacheDir: 'cache', server: { middlewareMode: true, ws: false, watch: null } });
const { runner, moduleGraph } = server.environments.ssr;
await runner.import('/src/main.ts');
writeFileSync('src/base.ts', ${JSON.stringify(basePays['src/base.ts'])});
server.watcher.emit('change', resolve('src/base.ts'));
while (moduleGraph.getModuleById(resolve('src/base.ts')).transformResult) await new Promise(setImmediate);
runner.clearCache();
await runner.import('/src/main.ts').finally(() => server.close());
`;
  // It is a direct importer whose transformed code the server would keep.
  const main = heir['src/main.ts'].replace('./index', './base');
  const { cwd } = prepare(setups.Vite, { ...heir, 'src/main.ts': main, 'dev.mjs': dev });
  assert.equal(node(['dev.mjs'], { cwd, env: strip, timeout: 60_000 }), '-1\nrefused\n');
});

test('a script that is also imported as text still passes on contracts', () => {
  const files = {
    'src/rules.ts': "export { requires } from 'ts-proviso';\n",
    'src/page.ts': halving('./rules'),
    'src/route.ts': "import './page';\n",
    'src/main.ts': "import text from './rules.ts?raw';\nconsole.log(text.length);\nimport('./route');\n",
  };
  assert.equal(prepare(setups.Vite, files).build(strip).run(), '39\n1.5\n');
});

test('experimentalDecorators is honoured in a tsconfig that is only referenced, as in the Vite templates', () => {
  const files = {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': tsconfig({ experimentalDecorators: true }),
    'src/main.ts': `import { requires } from 'ts-proviso';
const inject = (_target: object, _key: string, index: number) => console.log('parameter', index);
class Gate {
  #open = false;
  @requires.state((self: Gate) => self.#open) pass(@inject _who: string) {}
}
try { new Gate().pass('visitor'); } catch (error) { console.log((error as Error).name); }
`,
  };
  assert.equal(runInDev(files), 'parameter 0\nPreconditionViolation\n');
});

test('builds every kind of script, checked and stripped', () => {
  const project = prepare(setups.Vite, everyExtension);
  assert.equal(project.build().run(), 'refused\n'.repeat(extensions.length));
  assert.equal(project.build(strip).run(), '1.5\n'.repeat(extensions.length));
});

test('a build loses no class name to tree shaking', () => {
  assert.equal(prepare(setups.Vite, namedClass).build().run(), 'Gauge.constructor\n');
});

test('checks and strips contracts that come through an alias', () => {
  const files = {
    'src/contracts.ts': "export { requires } from 'ts-proviso';\n",
    'src/main.ts': halving('~contracts'),
  };
  const edits = { 'plugins:': "resolve: { alias: { '~contracts': '/src/contracts.ts' } }, plugins:" };
  const project = prepare(setups.Vite, files, { edits });
  assert.equal(project.build().run(), 'refused\n');
  assert.equal(project.build(strip).run(), '1.5\n');
});

test('checks and strips the JavaScript that another plugin makes of a component', () => {
  const files = {
    'src/halver.component': `<script>${halving('ts-proviso', '')}</script>`,
    'src/main.ts': "import './halver.component';\n",
  };
  const unwrap = "{ name: 'unwrap', transform: (text) => ({ code: text.replace(/<.?script>/g, ''), map: null }) }";
  const project = prepare(setups.Vite, files, { edits: { 'proviso()]': `proviso(), ${unwrap}]` } });
  assert.equal(project.build().run(), 'refused\n');
  assert.equal(project.build(strip).run(), '1.5\n');
});

test('strips web workers', () => {
  const files = {
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'src/main.ts': "new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });\n",
    'src/worker.ts': halving(),
  };
  const { cwd } = prepare(setups.Vite, files);
  node([tool('vite/bin/vite.js'), 'build'], { cwd, env: strip });
  const assets = join(cwd, 'dist/assets');
  const worker = readdirSync(assets).find((file) => file.startsWith('worker'));
  assert.equal(node(['-e', readFileSync(join(assets, worker), 'utf8')]), '1.5\n');
});
