import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { reportOf } from '../bundlers/setups.mjs';
import { tool } from '../support.mjs';
import {
  bankFiles,
  bankReports,
  closeFrame,
  explanation,
  insistOnDecorators,
  makeUnreadable,
  printExplanation,
  TRACE_OF_LIBRARY,
  useLegacyDecorators,
} from './bank.mjs';
import { afterEdit, eventually } from './server.mjs';
import { Starter, stripping } from './starter.mjs';

const rspack = new Starter('rspack');
const SWC_OPTIONS = "{ detectSyntax: 'auto' }";

function assertBuilds(config, env, report) {
  const output = rspack.run(`rspack build -c ${config}`, env);
  const printed = rspack.run('node --enable-source-maps dist/main.js');
  assert.deepEqual(reportOf(printed), report);
  assert.match(printed, closeFrame);
  return output;
}

function assertChecksAndStrips(config) {
  assert.doesNotMatch(assertBuilds(config, {}, bankReports.checked), /warning/i);
  assert.match(rspack.scriptsIn('dist'), TRACE_OF_LIBRARY);
  assert.doesNotMatch(assertBuilds(config, stripping, bankReports.stripped), /warning/i);
  assert.doesNotMatch(rspack.scriptsIn('dist'), TRACE_OF_LIBRARY);
}

beforeEach(() => rspack.reset({ ...bankFiles({ main: true }), 'dist/package.json': { type: 'commonjs' } }));

for (const [name, config] of Object.entries({ plugin: 'rspack.config.mjs', loader: 'loader.config.mjs' })) {
  describe(`Rspack with the ${name}`, () => {
    test("checks and strips on the starter's swc, which knows no decorators", () => assertChecksAndStrips(config));

    test('does so with experimentalDecorators', () => {
      useLegacyDecorators(rspack);
      assertChecksAndStrips(config);
    });

    test('leaves decorators to an swc that is set up for them', () => {
      const jsc = { parser: { syntax: 'typescript', decorators: true }, transform: { legacyDecorator: true } };
      rspack.edit(config, SWC_OPTIONS, JSON.stringify({ jsc }));
      // The tsconfig says standard decorators.
      insistOnDecorators(rspack, 'legacy');
      assertChecksAndStrips(config);
    });

    test('does not take a checked build from its cache on disk for a stripped one', () => {
      rspack.edit(config, "target: 'node',", "target: 'node', cache: { type: 'persistent' },");
      assertChecksAndStrips(config);
      assert.ok(rspack.has('node_modules/.cache/rspack'));
      assertBuilds(config, {}, bankReports.checked);
    });

    test('reports the condition as written from a minified build', () => {
      rspack.write(printExplanation);
      rspack.run(`rspack build -c ${config} --mode production`);
      assert.doesNotMatch(rspack.scriptsIn('dist'), /deposit\(amount\)|function deposit/);
      assert.deepEqual(reportOf(rspack.run('node dist/main.js')), explanation);
    });

    test('warns of what stays', () => {
      const warning = makeUnreadable(rspack);
      assert.match(assertBuilds(config, stripping, bankReports.keepingRequires), warning);
    });
  });
}

describe('Rspack', () => {
  test('strips with the webpack plugin', () => {
    rspack.edit('rspack.config.mjs', 'ts-proviso/rspack', 'ts-proviso/webpack');
    assertChecksAndStrips('rspack.config.mjs');
  });

  test('adds null checks', () => {
    rspack.edit('rspack.config.mjs', 'proviso()', 'proviso({ nullChecks: true })');
    assertBuilds('rspack.config.mjs', {}, bankReports.nullChecked);
  });

  test('strips a component, leaves a script that is an asset, and warns of a module that no rule reaches', () => {
    const asserting = "import { assert } from 'ts-proviso';\nassert(false);\n";
    const rules = "{ test: /\\.vue$/, loader: './script-loader.cjs' }, { resourceQuery: /raw/, type: 'asset/source' }";
    rspack.edit('rspack.config.mjs', 'rules: [', `rules: [${rules}, `);
    rspack.write({
      'script-loader.cjs': "module.exports = (text) => text.replace(/<.?script>/g, '');\n",
      'src/App.vue': `<script>${asserting}</script>`,
      'src/asserting.js': asserting,
      'src/main.ts': "import './App.vue';\nimport text from './asserting.js?raw';\nconsole.log(text);\n",
    });
    assert.doesNotMatch(rspack.run('rspack build', stripping), /warning/i);
    assert.match(rspack.run('node dist/main.js'), /assert\(false\)/);

    rspack.write({ 'src/main.ts': "import '!!./asserting.js';\n" });
    assert.match(rspack.run('rspack build', stripping), /asserting\.js imports ts-proviso but was not loaded as a/);
  });

  test('fails where a later loader compiles the file from disk, from a warm cache too', () => {
    rspack.write({ 'from-disk.cjs': projects.fromDiskLoader });
    rspack.edit('rspack.config.mjs', 'rules: [', "rules: [{ test: /account/, loader: './from-disk.cjs' }, ");
    rspack.edit('rspack.config.mjs', "target: 'node',", "target: 'node', cache: { type: 'persistent' },");
    for (const output of [rspack.fail('rspack build', stripping), rspack.fail('rspack build', stripping)]) {
      assert.match(output, /account\.ts: its contracts were stripped, but a later step/);
    }
  });

  test('fails there too if some contracts are to be kept', () => {
    rspack.edit('rspack.config.mjs', 'proviso()', "proviso({ keep: 'requires' })");
    assertBuilds('rspack.config.mjs', stripping, bankReports.keepingRequires);
    rspack.write({ 'from-disk.cjs': projects.fromDiskLoader });
    rspack.edit('rspack.config.mjs', 'rules: [', "rules: [{ test: /account/, loader: './from-disk.cjs' }, ");
    assert.match(rspack.fail('rspack build', stripping), /from disk again, with its import of \w+ from 'ts-proviso'/);
  });

  test('lets `ignoreWarnings` hide that a contract stays, unless it hides every warning', () => {
    const warning = makeUnreadable(rspack);
    rspack.edit('rspack.config.mjs', 'plugins:', 'ignoreWarnings: [/./], plugins:');
    assert.match(rspack.run('rspack build', stripping), warning);
    rspack.edit('rspack.config.mjs', '[/./]', '[/is not stripped/]');
    assert.doesNotMatch(rspack.run('rspack build', stripping), warning);
  });

  test('needs no TypeScript for a checked build that has no decorators', (context) => {
    rspack.hidePackage(context, 'typescript');
    rspack.write({
      'src/main.ts': `import { assert } from 'ts-proviso';
        class Sheet { text = \`{ @media print {} }\`; }
        try { assert(new Sheet().text === ''); } catch (error) { console.log(error.name); }`,
    });
    assert.match(rspack.run('rspack build'), /Decorators are left as they are.*npm install/s);
    assert.equal(rspack.run('node dist/main.js'), 'ContractViolation\n');
    assert.match(rspack.fail('rspack build', stripping), /needs the compiler API/);
  });

  test('strips a file anew under a watcher when one that it rests on changes', async (context) => {
    rspack.write(projects.heir);
    rspack.start(context, 'rspack build --watch', stripping);
    const printed = () => rspack.attempt('node dist/main.js').stdout;
    await eventually(printed, '-1\n');
    await afterEdit(() => rspack.write(projects.basePays), printed, 'refused\n');
  });

  test('checks a generator, although its swc compiles the library for ES5', () => {
    rspack.edit('rspack.config.mjs', SWC_OPTIONS, "{ detectSyntax: 'auto', jsc: { target: 'es5' } }");
    rspack.write({
      'src/main.ts': `import { ensures } from 'ts-proviso';
        class Counter { @ensures.yields((count) => count < 2) *count() { yield* [1, 2]; } }
        try { for (const count of new Counter().count()) console.log(count); } catch (error) { console.log(error.name); }`,
    });
    rspack.run('rspack build');
    assert.equal(rspack.run('node dist/main.js'), '1\nPostconditionViolation\n');
  });

  test('gives ts-loader the source as written in a checked build, and strips before it', () => {
    rspack.edit('rspack.config.mjs', `'builtin:swc-loader', options: ${SWC_OPTIONS}`, `'${tool('ts-loader')}'`);
    rspack.edit('rspack.config.mjs', '[jt]s$', 'ts$');
    rspack.write({ 'tsconfig.json': projects.tsconfig() });
    assert.match(assertBuilds('rspack.config.mjs', {}, bankReports.checked), /ts-loader would not check the types/);
    assertBuilds('rspack.config.mjs', stripping, bankReports.stripped);
  });

  test('fails to strip where the loader comes after the compiler', () => {
    const swc = "{ jsc: { parser: { syntax: 'typescript', decorators: true }, transform: { legacyDecorator: true } } }";
    rspack.edit('loader.config.mjs', SWC_OPTIONS, swc);
    rspack.edit('loader.config.mjs', "'pre'", "'post'");
    assert.match(rspack.fail('rspack build -c loader.config.mjs', stripping), /another loader compiled this file's/);
    assert.match(assertBuilds('loader.config.mjs', {}, bankReports.checked), /Reports will lack their text/);
  });
});
