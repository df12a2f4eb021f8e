import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { node, tool, writeFiles } from '../support.mjs';
import { prepare, setups } from './setups.mjs';

const { basePays, everyExtension, extensions, halving, heir, tsconfig } = projects;
const strip = { PROVISO_STRIP: '1' };

test('strips every kind of script', () => {
  const compilerOptions = { allowJs: true, jsx: 'react', rewriteRelativeImportExtensions: true };
  const edits = {
    "'.js'] }": "'.js'], extensionAlias: { '.js': ['.ts', '.tsx', '.js'], '.mjs': '.mts', '.cjs': '.cts' } }",
  };
  const bundle = prepare(setups.webpack, everyExtension, { compilerOptions, edits }).build(strip);
  assert.equal(bundle.run(), '1.5\n'.repeat(extensions.length));
});

test('ts-loader checks the source as written, where an assert narrows and a type error is an error', () => {
  const source = `import { assert } from 'ts-proviso';
const text = JSON.parse('"narrowed"') as string | undefined;
assert(text !== undefined);
console.log(text.length);
`;
  assert.equal(prepare(setups.webpack, { 'src/main.ts': source }).build(strip).run(), '8\n');

  const { status, output } = prepare(setups.webpack, { 'src/main.ts': source.replace('.length', '.size') }).attempt(
    strip,
  );
  assert.equal(status, 1);
  assert.match(output, /main\.ts\(4,18\)\s+TS2339/);
});

test("ts-loader still runs the project's own transformers", () => {
  const after = "[() => (file) => (console.log('own transformer ran'), file)]";
  const edits = { "'ts-loader'": `'ts-loader', options: { getCustomTransformers: () => ({ after: ${after} }) }` };
  const bundle = prepare(setups.webpack, { 'src/main.ts': halving() }, { edits }).build(strip);
  assert.match(bundle.output, /own transformer ran/);
  assert.equal(bundle.run(), '1.5\n');
});

test('strips a module whose import switches the configured loaders off', () => {
  const files = { 'src/main.ts': "import '!!ts-loader?transpileOnly=true!./halver.ts';\n", 'src/halver.ts': halving() };
  const compilerOptions = { noUncheckedSideEffectImports: false };
  assert.equal(prepare(setups.webpack, files, { compilerOptions }).build(strip).run(), '1.5\n');
});

test('strips the JavaScript that another loader makes of a component', () => {
  const files = {
    'unwrap.cjs': "module.exports = (text) => text.replace(/<\\/?script>/g, '');\n",
    'src/halver.component': `<script>${halving('ts-proviso', '')}</script>`,
    'src/main.ts': "import './halver.component';\n",
  };
  const edits = { 'rules: [': "rules: [{ test: /component$/, loader: './unwrap.cjs' }, " };
  assert.equal(prepare(setups['webpack with transpileOnly'], files, { edits }).build(strip).run(), '1.5\n');
});

test('strips a module whose loaders another loader writes into a new request, as vue-loader does', () => {
  const files = {
    'again.cjs': `exports.pitch = function (rest) { return 'import ' + JSON.stringify('-!' + rest); };`,
    'src/main.ts': "import './halver';\n",
    'src/halver.ts': halving(),
  };
  const edits = {
    'rules: [': "rules: [{ test: /halver/, loader: './again.cjs' }, ",
    "'ts-loader'": "'ts-loader', options: { silent: true }",
  };
  assert.equal(prepare(setups.webpack, files, { edits }).build(strip).run(), '1.5\n');
});

const cache = "cache: { type: 'filesystem', cacheDirectory: process.cwd() + '/cache' }, target:";

for (const name of ['webpack', 'webpack with transpileOnly']) {
  test(`${name} sees through a warm cache that a module has gained contracts`, () => {
    const project = prepare(setups[name], heir, { edits: { 'target:': cache } });
    assert.equal(project.build(strip).run(), '-1\n');
    writeFiles(project.cwd, basePays);
    assert.equal(project.build(strip).run(), 'refused\n');
  });

  test(`${name} reads the file that webpack resolves an import to`, () => {
    const files = {
      'src/main.ts': `import { policy } from './policy';\n${halving().replace('=== 0)', '=== 0, policy)')}`,
      'src/policy.ts': 'export const policy = { always: false };',
      'src/policy.node.ts': 'export const policy = { always: true };',
    };
    const edits = { "['.ts',": "['.node.ts', '.ts'," };
    assert.equal(prepare(setups[name], files, { edits }).build(strip).run(), 'refused\n');
  });
}

for (const [specifier, transpileOnly] of [
  ['../core/src/index', false],
  ['../core/src/index', true],
  ['core', false],
]) {
  test(`a referenced project, as '${specifier}' with transpileOnly: ${transpileOnly}, is stripped in the bundle alone`, () => {
    const files = {
      'core/package.json': { name: 'core', main: 'out/index.js' },
      'core/tsconfig.json': tsconfig({ composite: true, outDir: 'out' }),
      'core/src/index.ts': halving(),
      'tsconfig.json': { ...JSON.parse(tsconfig({ outDir: 'dist' })), references: [{ path: 'core' }] },
      'src/main.ts': `import '${specifier}';\n`,
      'node_modules/.keep': '',
    };
    const edits = {
      "'ts-loader'": `'ts-loader', options: { projectReferences: true, transpileOnly: ${transpileOnly} }`,
    };
    const project = prepare(setups.webpack, files, { edits });
    symlinkSync(join(project.cwd, 'core'), join(project.cwd, 'node_modules/core'), 'junction');
    // webpack resolves a package's name only once its output is there.
    if (specifier === 'core') node([tool('typescript/bin/tsc'), '-b', 'core'], { cwd: project.cwd });
    assert.equal(project.build(strip).run(), '1.5\n');
    assert.match(readFileSync(join(project.cwd, 'core/out/index.js'), 'utf8'), /ts-proviso/);
    assert.equal(project.build().run(), 'refused\n');
    assert.equal(project.build(strip).run(), '1.5\n');
  });
}

test('a cache on disk does not mix checked and stripped builds', () => {
  const project = prepare(setups.webpack, { 'src/main.ts': halving() }, { edits: { 'target:': cache } });
  assert.equal(project.build().run(), 'refused\n');
  assert.equal(project.build(strip).run(), '1.5\n');
  assert.equal(project.build().run(), 'refused\n');
});

test('fails where a later loader compiles the file from disk, from a warm cache too', () => {
  const files = { 'src/main.ts': halving(), 'from-disk.cjs': projects.fromDiskLoader };
  const edits = { "'ts-loader'": "'./from-disk.cjs'", 'target:': cache };
  const project = prepare(setups.webpack, files, { edits });
  assert.equal(project.build().run(), 'refused\n');
  for (const { status, output } of [project.attempt(strip), project.attempt(strip)]) {
    assert.equal(status, 1);
    assert.match(output, /main\.ts: its contracts were stripped, but a later step/);
  }
});

test('fails there too if some contracts are to be kept', () => {
  const files = { ...projects.bank, 'from-disk.cjs': projects.fromDiskLoader };
  const edits = { "'ts-loader'": "'./from-disk.cjs'" };
  const { status, output } = prepare(setups.webpack, files, { edits, options: { keep: 'requires' } }).attempt(strip);
  assert.equal(status, 1);
  assert.match(output, /from disk again, with its import of \w+ from 'ts-proviso'/);
});

test('does not take a name that a stand-in uses, or that is passed on, for a stripped import that is back', () => {
  const files = {
    ...heir,
    ...basePays,
    'src/checked.ts': "import { assert } from 'ts-proviso';\nexport { assert } from 'ts-proviso';\nassert(false);\n",
  };
  const edits = { "loader: 'ts-loader'": "loader: 'ts-loader', options: { transpileOnly: true }" };
  assert.equal(prepare(setups.webpack, files, { edits }).build(strip).run(), 'refused\n');
});

test('says that a contract stays, although every warning is ignored', () => {
  const files = { 'src/main.ts': halving().replace(/(@requires\(.*)\)/, "$1, JSON.parse('{}'))") };
  const edits = { 'target:': 'ignoreWarnings: [/./], target:' };
  assert.match(prepare(setups.webpack, files, { edits }).build(strip).output, /This 'requires' is not stripped/);
});

test('with the loader alone, leaves ts-loader to check the types of a checked build', () => {
  const edits = {
    'proviso()': '',
    "'ts-loader' }": "'ts-loader' }, { test: /\\.ts$/, enforce: 'pre', loader: 'ts-proviso/loader' }",
  };
  const files = { 'src/main.ts': `${halving()}export const wrong: number = 'text';\n` };
  const { status, output } = prepare(setups.webpack, files, { edits }).attempt();
  assert.equal(status, 1);
  assert.match(output, /ts-loader would not check the types/);
  assert.match(output, /TS2322/);
});

test('strips with the loader alone', () => {
  const edits = {
    'proviso()': '',
    'true } }': "true } }, { test: /\\.ts$/, enforce: 'pre', loader: 'ts-proviso/loader' }",
  };
  const project = prepare(setups['webpack with transpileOnly'], { 'src/main.ts': halving() }, { edits });
  assert.equal(project.build().run(), 'refused\n');
  assert.equal(project.build(strip).run(), '1.5\n');
});
