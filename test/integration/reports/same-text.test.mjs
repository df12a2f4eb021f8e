// One program's reports, to the letter, however it is built.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build as esbuild } from 'esbuild';
import { proviso as esbuildPlugin } from 'ts-proviso/esbuild';
import { preview } from 'vite';
import { launchChromium } from '../browser/chromium.mjs';
import { node, scratch, tool } from '../support.mjs';
import { env, jest, withTransformer } from './jest.mjs';

const expected = readFileSync(new URL('expected.txt', import.meta.url), 'utf8');
const PRINT = "process.stdout.write(require('./out/reports.js').reports)";
const SAVE = `import { writeFileSync } from 'node:fs';
import { reports } from './src/reports';
test('reports', () => writeFileSync('reports.txt', reports));`;
const VITE_CONFIG = `import { proviso } from 'ts-proviso/vite';
export default { plugins: [proviso()], test: { globals: true, coverage: { provider: 'istanbul', reporter: ['json-summary'] } } };`;

const read = (folder, file) => readFileSync(join(folder, file), 'utf8');

for (const [mode, experimentalDecorators] of [
  ['standard', false],
  ['legacy', true],
]) {
  function project(files = {}, options = {}) {
    const compilerOptions = { target: 'ES2022', module: 'NodeNext', strict: true, experimentalDecorators, ...options };
    const folder = scratch('reports', {
      'package.json': {},
      'tsconfig.json': { compilerOptions: { rootDir: 'src', outDir: 'out', ...compilerOptions }, include: ['src'] },
      ...files,
    });
    cpSync(new URL('cases', import.meta.url), join(folder, 'src'), { recursive: true });
    return folder;
  }

  test(`${mode}: tsc with the transformer`, () => {
    const cwd = project({
      'compile.cjs': `const ts = require('typescript');
const { transformer } = require('ts-proviso/transformer');
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
const program = ts.createProgram(fileNames, options);
console.log(ts.getPreEmitDiagnostics(program).length);
program.emit(undefined, undefined, undefined, false, { before: [transformer({}, program)] });`,
    });
    assert.equal(node(['compile.cjs'], { cwd }), '0\n');
    assert.equal(node(['-e', PRINT], { cwd }), expected);
  });

  test(`${mode}: minified esbuild`, async () => {
    const cwd = project();
    const options = { entryPoints: ['src/reports.ts'], outdir: 'out', bundle: true, minify: true, platform: 'node' };
    const { warnings } = await esbuild({ ...options, absWorkingDir: cwd, plugins: [esbuildPlugin()] });
    assert.deepEqual(warnings, []);
    assert.equal(node(['-e', PRINT], { cwd }), expected);
  });

  test(`${mode}: a Vite production build in Chromium`, async (context) => {
    const root = project({
      'index.html': '<pre></pre><script type="module" src="/main.ts"></script>',
      'main.ts': "import { reports } from './src/reports';\ndocument.querySelector('pre').textContent = reports;",
      'vite.config.mjs': VITE_CONFIG,
    });
    node([tool('vite/bin/vite.js'), 'build'], { cwd: root });
    const server = await preview({ root, logLevel: 'silent', preview: { host: '127.0.0.1', port: 0 } });
    context.after(() => server.close());
    const browser = await launchChromium();
    context.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    assert.equal(await page.locator('pre').textContent(), expected);
  });

  /** Runs the cases under a test runner, and gives their reports and the coverage of the contracted file. */
  function covered(command, files, options) {
    const cwd = project({ 'reports.test.ts': SAVE, ...files }, { types: ['jest', 'node'], rootDir: '.', ...options });
    node(command, { cwd, env });
    const summary = JSON.parse(read(cwd, 'coverage/coverage-summary.json'));
    return { reports: read(cwd, 'reports.txt'), coverage: summary[join(cwd, 'src/shop.ts')] };
  }

  function underJest(tsJest, options = { module: 'CommonJS' }) {
    const config = { transform: { '\\.ts$': ['ts-jest', tsJest] }, coverageReporters: ['json-summary'] };
    return covered([jest, '--coverage', '--no-cache'], { 'jest.config.json': config }, options);
  }

  const missed = ({ coverage }) =>
    ['branches', 'functions', 'statements'].map((kind) => coverage[kind].total - coverage[kind].covered);

  test(`${mode}: Jest with coverage, to which the notes add nothing that a test could miss`, () => {
    const noted = underJest(withTransformer);
    assert.equal(noted.reports, expected);
    assert.deepEqual(missed(noted), missed(underJest({})));
  });

  test(`${mode}: Jest with coverage and isolatedModules`, () => {
    assert.equal(underJest(withTransformer, { module: 'CommonJS', isolatedModules: true }).reports, expected);
  });

  test(`${mode}: Vitest with coverage`, () => {
    const command = [tool('vitest/vitest.mjs'), 'run', '--coverage'];
    assert.equal(covered(command, { 'vite.config.mjs': VITE_CONFIG }).reports, expected);
  });
}
