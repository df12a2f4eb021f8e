import assert from 'node:assert/strict';
import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { buildSync } from 'esbuild';
import projects from '../../tools/plugins/projects.cjs';
import { prepare, reportOf, setups } from '../bundlers/setups.mjs';
import { node, project, run, scratch, tool, writeFiles } from '../support.mjs';
import { bankFiles, bankReports, TRACE_OF_LIBRARY } from './bank.mjs';
import { stripping } from './starter.mjs';

const manifest = JSON.parse(fs.readFileSync(new URL('library/package.json', import.meta.url), 'utf8'));
const main = "import { report } from 'bank';\nconsole.log(JSON.stringify(report));\n";
/** Vite would leave an installed package out of a build for the server. */
const bundleEverything = { Vite: { 'plugins:': "ssr: { noExternal: ['bank', 'till'] }, plugins:" } };

/** The bank as a package, with contracts in two files, built by the script in its manifest. */
function buildLibrary(compilerOptions) {
  const files = bankFiles({ extension: '.js' });
  const cwd = scratch('library', {
    ...files,
    'src/half.ts': projects.halving().replace(/try[^]*/, 'export { Halver };\n'),
    'src/report.ts': `${files['src/report.ts']}export { Halver } from './half.js';\n`,
    'package.json': manifest,
    'tsconfig.json': projects.tsconfig({ outDir: 'dist', declaration: true, ...compilerOptions }),
  });
  const PATH = [dirname(tool('typescript/bin/tsc')), join(project, 'node_modules/.bin'), process.env.PATH];
  run('sh', ['-c', manifest.scripts.build], { cwd, env: { PATH: PATH.join(delimiter) } });
  return cwd;
}

/** Lays out an app with copies of a library, as `{ name: changes to the manifest }`, linked as in a workspace. */
function prepareApp(bundler, library, packages, { source = main, isLinked = true } = {}) {
  const app = prepare(setups[bundler], { 'src/main.ts': source }, { edits: bundleEverything[bundler] });
  fs.mkdirSync(join(app.cwd, 'node_modules'));
  for (const [name, changes] of Object.entries(packages)) {
    const folder = join(app.cwd, isLinked ? 'packages' : 'node_modules', name);
    fs.cpSync(library, folder, { recursive: true });
    writeFiles(folder, { 'package.json': { ...manifest, name, ...changes } });
    if (isLinked) fs.symlinkSync(folder, join(app.cwd, 'node_modules', name));
  }
  return app;
}

function assertWarnsOnceOf(names, { output, run }) {
  const warned = Array.from(output.matchAll(/The package '(\w+)' is already compiled/g), ([, name]) => name);
  assert.deepEqual(warned.sort(), names, output);
  assert.doesNotMatch(output, /cannot be followed|is not stripped/);
  assert.equal(reportOf(run()).requires, 'PreconditionViolation');
}

const library = buildLibrary();
const onlyChecked = { exports: './checked/report.js' };

describe('a library that was built with its checks, in a stripped app', () => {
  const source = `${main}import { Halver } from 'till';\nconsole.log(new Halver().halve(2));\n`;

  for (const bundler of ['esbuild', 'Vite', 'webpack']) {
    for (const isLinked of [true, false]) {
      test(`${bundler} warns once of each ${isLinked ? 'linked' : 'installed'} package`, () => {
        const app = prepareApp(bundler, library, { bank: onlyChecked, till: onlyChecked }, { source, isLinked });
        assertWarnsOnceOf(['bank', 'till'], app.build(stripping));
      });
    }
  }

  test('is warned of once if it has legacy decorators and is CommonJS', () => {
    const legacy = buildLibrary({ experimentalDecorators: true, module: 'CommonJS' });
    const app = prepareApp('esbuild', legacy, { bank: { ...onlyChecked, type: 'commonjs' } });
    assertWarnsOnceOf(['bank'], app.build(stripping));
  });

  test('is warned of once if it is minified', () => {
    const files = { entryPoints: [join(library, 'checked/report.js')], outfile: join(library, 'checked/min.js') };
    buildSync({ ...files, bundle: true, minify: true, format: 'esm', packages: 'external' });
    const app = prepareApp('esbuild', library, { bank: { exports: './checked/min.js' } });
    assertWarnsOnceOf(['bank'], app.build(stripping));
  });

  test('is stripped if the app reads its source', () => {
    const { output, code, run } = prepareApp('esbuild', library, { bank: { exports: './src/report.ts' } }).build(
      stripping,
    );
    assert.equal(output, '');
    assert.deepEqual(reportOf(run()), bankReports.stripped);
    assert.doesNotMatch(code, TRACE_OF_LIBRARY);
  });
});

describe('a library that is published as the manual says', () => {
  test('checks under the `development` condition, and not otherwise', () => {
    const { cwd } = prepareApp('esbuild', library, { bank: {} }, { isLinked: false });
    writeFiles(cwd, { 'main.mjs': main });
    assert.deepEqual(reportOf(node(['--conditions=development', 'main.mjs'], { cwd })), bankReports.checked);
    assert.deepEqual(reportOf(node(['main.mjs'], { cwd })), bankReports.stripped);
  });

  for (const bundler of ['esbuild', 'Vite', 'webpack']) {
    test(`leaves no warning and no trace in a release by ${bundler}`, () => {
      const { output, code, run } = prepareApp(bundler, library, { bank: {} }).build(stripping);
      assert.doesNotMatch(output, /already compiled|not stripped/);
      assert.deepEqual(reportOf(run()), bankReports.stripped);
      assert.doesNotMatch(code, TRACE_OF_LIBRARY);
    });
  }
});
