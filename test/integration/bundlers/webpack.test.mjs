import assert from 'node:assert/strict';
import { test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { prepare, setups } from './setups.mjs';

const { everyExtension, extensions, halving } = projects;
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

test('a cache on disk does not mix checked and stripped builds', () => {
  const cache = "cache: { type: 'filesystem', cacheDirectory: process.cwd() + '/cache' }, target:";
  const project = prepare(setups.webpack, { 'src/main.ts': halving() }, { edits: { 'target:': cache } });
  assert.equal(project.build().run(), 'refused\n');
  assert.equal(project.build(strip).run(), '1.5\n');
  assert.equal(project.build().run(), 'refused\n');
});
