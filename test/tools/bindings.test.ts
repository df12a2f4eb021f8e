import { expectTwin, strip, tools } from './harness';

const CLASS = 'class A { m(x) {} }';

describe.each(tools)('the %s', (tool) => {
  test.each([
    ['an alias', `import { requires as pre } from 'ts-proviso';`, 'pre'],
    ['a namespace', `import * as p from 'ts-proviso';`, 'p.requires.state'],
    ['a constant', `import * as p from 'ts-proviso'; const { requires: { state } } = p, pre = state;`, 'pre'],
    ['a key in brackets', `import * as p from 'ts-proviso'; const pre = p['requires'];`, 'pre'],
    ['await import', `const { requires } = await import('ts-proviso');`, 'requires'],
  ])('follows %s', (_, header, name) =>
    expectTwin(tool, `${header} export class A { @${name}((x) => x > 0) m(x) {} }`, `export ${CLASS}`),
  );

  test('follows import = require', async () => {
    const source = `import p = require('ts-proviso'); import pre = p.requires;
      class A { @pre((x) => x > 0) m(x) {} } export = A;`;
    await expectTwin(tool, { 'main.cts': source }, `${CLASS} export = A;`, {
      module: 'node16',
      moduleResolution: 'node16',
    });
  });

  test.each([
    [`const { requires, assert: check } = require('ts-proviso');`, 'requires', 'check'],
    [`var p = require('ts-proviso');`, 'p.requires', '(0, p.assert)'],
    [`const pre = require('ts-proviso').requires;`, 'pre', `require('ts-proviso').assert`],
  ])('follows %s in JavaScript', (header, pre, check) =>
    expectTwin(
      tool,
      { 'main.js': `${header} class A { @${pre}((x) => x > 0) m(x) { ${check}(x); } } module.exports = A;` },
      `${CLASS} module.exports = A;`,
    ),
  );

  test("leaves another library's names alone", async () => {
    const rest = `import { requires } from 'other'; import assert from 'node:assert';
      export class A { @requires(() => true) m(x) { assert(x); } }`;
    await expectTwin(tool, `import { ensures } from 'ts-proviso'; ${rest}`, rest, { experimentalDecorators: true });
  });

  test.each([
    'function f(assert) { assert(1); }',
    'function f({ a: [assert] }) { assert(1); }',
    'function f() { assert(1); if (f) { var assert; } }',
    'function f() { assert(1); function assert(x) {} }',
    'const f = function assert(x) { assert(1); };',
    'try {} catch (assert) { assert(1); }',
    'for (const assert of []) assert(1);',
    'switch (1) { case 1: assert(1); default: let assert; }',
    'namespace N { export const assert = (x) => x; assert(1); }',
    'const o = { assert(x) {} }; o.assert(1);',
  ])('leaves a shadowing local alone: %s', (code) =>
    expectTwin(tool, `import { assert } from 'ts-proviso'; ${code} assert(2); export {};`, `${code} export {};`),
  );

  test("does not take a member's parameter, a type or a block's local for a shadow", () =>
    expectTwin(
      tool,
      `import { requires, assert } from 'ts-proviso';
       export class A { @requires(() => true) m<assert>(requires) { { const assert = 1; } assert(requires); } }`,
      `export class A { m(requires) { { const assert = 1; } } }`,
    ));

  describe("follows the user's own modules:", () => {
    test.each([
      ['a named re-export', `export { requires as pre } from 'ts-proviso';`, '{ pre }', 'pre(() => true)'],
      ['export *', `export * from './other'; export * from 'ts-proviso';`, '{ requires }', 'requires(() => true)'],
      ['export * as', `export * as dbc from 'ts-proviso';`, '{ dbc }', 'dbc.contracted'],
      ['a default', `import { ensures } from 'ts-proviso'; export default ensures;`, 'post', 'post(() => true)'],
      ['a namespace', `import { ensures } from 'ts-proviso'; export { ensures };`, '* as c', 'c.ensures(() => true)'],
      ['a clause', `import * as p from 'ts-proviso'; export const sane = p.invariant(() => true);`, '{ sane }', 'sane'],
      [
        'a function',
        `import * as p from 'ts-proviso'; export const is = (f) => p.invariant(f);`,
        '{ is }',
        'is(() => 1)',
      ],
    ])('%s, two files away and in a cycle', (_, contracts, imported, decorator) =>
      expectTwin(
        tool,
        {
          'main.ts': `import ${imported} from './lib/index.js'; @${decorator} export ${CLASS}`,
          'lib/index.ts': `export * from '../main'; export * from './contracts'; export { default } from './contracts';`,
          'lib/contracts.ts': contracts,
          'lib/other.ts': 'export const other = 1;',
        },
        `export ${CLASS}`,
      ),
    );

    test('through modules that export each other, to a file with no decorator', () =>
      expectTwin(
        tool,
        {
          'b.ts': `export * from './a'; export * from './c';`,
          'a.ts': `export * from './b';`,
          'c.ts': `export * from './b'; export { assert } from 'ts-proviso';`,
          'main.ts': `import { assert } from './a'; export const f = () => { assert(1); };`,
        },
        'export const f = () => {};',
      ));

    test('through tsconfig paths', () =>
      expectTwin(
        tool,
        {
          'main.ts': `import { check } from '@/c'; export const f = () => { check(1); };`,
          'src/c.ts': `export { assert as check } from 'ts-proviso';`,
        },
        'export const f = () => {};',
        { paths: { '@/*': ['./src/*'] } },
      ));

    test('in CommonJS', () =>
      expectTwin(
        tool,
        {
          'main.js': `const { assert } = require('./a'), b = require('./b'); exports.f = () => { assert(1); b.check(1); };`,
          'a.js': `module.exports = require('ts-proviso');`,
          'b.js': `const { assert } = require('./a'); module.exports = { check: assert };`,
        },
        'exports.f = () => {};',
      ));

    test('in a package that depends on the library', () =>
      expectTwin(
        tool,
        {
          'main.ts': `import { contracted } from 'house-style'; @contracted export ${CLASS}`,
          'node_modules/house-style/package.json': '{ "name": "house-style", "dependencies": { "ts-proviso": "*" } }',
          'node_modules/house-style/index.js': `export * from 'ts-proviso'; import 'another';`,
          'node_modules/house-style/tsconfig.json': '{ "extends": "../unpublished.json" }',
        },
        `export ${CLASS}`,
      ));

    test("but not to a module's own function of the same name", async () => {
      const main = `import { assert, other } from './lib'; assert(other);`;
      const lib = `export * from 'ts-proviso'; export * from './other'; export function assert(x) {}`;
      await expectTwin(tool, { 'main.ts': main, 'lib.ts': lib, 'other.ts': 'export const other = 1;' }, main);
    });

    test('to a message in a file that has no contracts', () =>
      expectTwin(
        tool,
        {
          'main.ts': `import { invariant } from 'ts-proviso'; import { texts } from './texts';
            @invariant(() => true, texts.sane) export ${CLASS}`,
          'texts.ts': `export const texts = { sane: 'must be sane' } as const;`,
        },
        `export ${CLASS}`,
      ));
  });

  test.each([
    ['a clause passed to a function', `combine(requires(() => true));`, "'requires'"],
    ['a clause applied by hand', `ensures(() => true)(A.prototype, 'm');`, "'ensures'"],
    ['a chosen decorator', `class B { @(A ? requires(() => true) : combine) m() {} }`, "'requires'"],
    ['a function that does more', `function make() { combine(); return requires(() => true); }`, "'requires'"],
    ['a function in a namespace', `export namespace N { export function f() { return ensures(A); } }`, "'ensures'"],
    ['assert as a callback', `[1].forEach(assert);`, "'assert'"],
    ['a variable that changes', `let pre = requires; pre = combine;`, "'requires'"],
    ['a namespace that escapes', `combine(p);`, "'p', which holds contracts,"],
    ['a computed export', `p[A.name]();`, "'p', which holds contracts,"],
    ['a promised namespace', `import('ts-proviso').then(combine);`, "'import('ts-proviso')', which holds contracts,"],
  ])('reports %s', async (_, code, what) => {
    const { warnings } = await strip(
      tool,
      `import { requires, ensures, assert } from 'ts-proviso'; import * as p from 'ts-proviso';
       declare const combine, A; p.configure({});
       ${code}`,
    );
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:3:\d+: /)]);
    expect(warnings[0]).toContain(`This use of ${what} cannot be followed, so it is not stripped.`);
  });

  test('knows the library under the name that it was installed as, and imports its helpers by that name', async () => {
    const { output } = await strip(tool, {
      'package.json': '{ "dependencies": { "dbc": "npm:ts-proviso@^0.1.0" } }',
      'node_modules/dbc/package.json': '{ "name": "ts-proviso", "main": "dist/index.cjs" }',
      'node_modules/dbc/dist/index.cjs': '',
      'main.ts': `import { invariant, requires } from 'dbc';
        @invariant(() => false) export class A { @requires(() => true, { always: true }) m() {} }`,
    });
    expect(output['main.js']).not.toContain('invariant');
    expect(output['main.js'].match(/require\(.*?\)/g)).toEqual(['require("dbc/emitted")', 'require("dbc")']);
  });

  test('reports a decorator named like ours whose import leads nowhere', async () => {
    const { warnings } = await strip(
      tool,
      `import { requires } from '~/lost';\nclass A { @requires(() => true) m() {} }`,
    );
    expect(warnings).toEqual([
      'main.ts:2:11: If this is a contract, it is not stripped: its import cannot be resolved.',
    ]);
  });
});
