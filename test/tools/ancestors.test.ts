import { build, type Files, outcome, strip, tools } from './harness';

const API = `import { contracted, interfaceContract, invariant, obeys, requires, unchecked } from 'ts-proviso';\n`;
const BASE = `class Base { @requires((n) => n > 0, { always: true }) pay(n) {} }`;
const SUB = (base) => `export class Sub extends ${base} { @requires((n) => n < 100) override pay(n) {} }`;

describe.each(tools)('the %s', (tool) => {
  test.each([
    ['a function that returns it', 'function base() { return Base; }', 'base()'],
    ['a function that returns its argument', 'const same = (it) => it;', 'same(Base)'],
    ['a default argument', 'const mixin = (Parent = Base) => class extends Parent {};', 'mixin()'],
    ['a mixin in a mixin', 'const a = (P) => class extends P {}, b = (_, P) => a(a(P));', 'b(Object, Base)'],
    ['a namespace of two blocks', 'namespace N { export const x = 1; } namespace N { export const B = Base; }', 'N.B'],
    ['either branch of a choice', '', '(Math.random() > 0.5 ? Base : Base)'],
    ["another package's function", `const { mix = (it) => it } = globalThis as any, Mixed = mix(Base);`, 'Mixed', 1],
    ['a choice', 'class Other {}', '(Base.name ? Base : Other)', 1],
    ['a list', 'const all = [Base];', 'all[0]', 1],
    ['a variable that changes', 'let Chosen: any = Object; Chosen = Base;', 'Chosen', 1],
    ['a method', 'const bases = { get() { return Base; } };', 'bases.get()', 1],
    [
      'a property of an argument',
      'class Has { static It = Base; } const of = (it) => { const { It } = it; return It; };',
      'of(Has)',
      1,
    ],
    ['a function that recurs', 'const nth = (n) => (n > 0 ? nth(n - 1) : Base);', 'nth(2)', 1],
  ])('keeps the `always` clause of a base that comes from %s', async (_, helper, base, warningCount = 0) => {
    const { run, warnings } = await strip(tool, `${API} ${BASE} ${helper} ${SUB(base)}`);
    const sub = new (run().Sub)();
    expect([-1, 500].map((n) => outcome(() => sub.pay(n)))).toEqual(['PreconditionViolation n > 0', 'ok']);
    expect(warnings).toEqual(
      Array(warningCount).fill(expect.stringMatching(/^main\.ts:2:\d+: Sub\.pay .* stays woven/)),
    );
  });

  test.each([
    ['a choice of plain classes', 'class A {} class B {}', '(Math.random() ? A : B)'],
    ["another package's mixin", `import { mix } from 'other'; class A {}`, `mix(A).with({ name: 'a' })`],
    ['a helper that cannot get at the library', `import { compose } from './compose'; class A {}`, 'compose(A, [])'],
    ['code that cannot get at the library', `import { Chosen } from './compose';`, 'Chosen'],
  ])('leaves nothing of a class whose base comes from %s', async (_, helper, base) => {
    const { output, warnings } = await strip(tool, {
      'compose.ts': `export const compose = (Base, all) => all.reduce((it, mixin) => mixin(it), Base);
        export let Chosen = Map; Chosen = Set;`,
      'main.ts': `${API} ${helper} @contracted ${SUB(base)}`,
    });
    expect(warnings).toEqual([]);
    expect(output['main.js']).not.toContain('ts-proviso');
  });

  test('warns that overrides may lose a clause, below a base whose class decorator may be what binds them', async () => {
    const { warnings } = await strip(
      tool,
      `${API} @contracted class Root {} ${BASE.replace('Base', 'A extends [Root][0]')}`,
    );
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:2:\d+: This clause stays, .* on the class\.$/)]);
  });

  test('comes to an end in a mixin whose helper calls itself', async () => {
    const mixin = 'function mixin(Parent) { const again = () => again(); return again(); }';
    expect((await strip(tool, `${API} ${mixin} ${SUB('mixin(Object)')}`)).warnings).toHaveLength(1);
  });

  test('does not take a file of types for compiled code', async () => {
    const { output } = await strip(tool, {
      'package.json': '{ "name": "app", "dependencies": { "ts-proviso": "*" } }',
      'types.d.ts': 'export interface Run { (): void }',
      'main.ts': `${API} import type { Run } from './types'; export const f = (run: Run) => unchecked(run);`,
    });
    expect(output['main.js']).not.toContain('ts-proviso');
  });

  test('knows a member by the constant that is its key, under any name', async () => {
    const { run } = await strip(tool, {
      'base.ts': `${API} export const PAY = Symbol(); export ${BASE.replace('pay', '[PAY]')}`,
      'main.ts': `${API} import { Base, PAY as KEY } from './base'; export { KEY }; ${SUB('Base').replace('pay', '[KEY]')}`,
    });
    const { Sub, KEY } = run();
    expect(outcome(() => new Sub()[KEY](-1))).toBe('PreconditionViolation n > 0');
  });

  describe('with a base that was compiled with its checks', () => {
    let compiled: Files;
    beforeAll(async () => {
      const source = `${API} export class Stock { @requires((n) => n > 0) take(n) {} }`;
      compiled = (await build(undefined, { 'stock.ts': source }, {}, { declaration: true })).output;
    });

    test.each([
      ['has no class decorator', '', '@requires((n) => n === 0)'],
      ['has one', '@invariant(() => true)', '@requires((n) => n === 0)'],
      ['obeys an interface', `@obeys(interfaceContract<any>('I', { take: [requires((n) => n === 0)] }))`, ''],
    ])('still accepts what only the override did, in a class that %s', async (_, onClass, onMember) => {
      const { run, warnings } = await strip(tool, {
        'stock.js': compiled['stock.js'],
        'main.ts': `${API} import { Stock } from './stock'; ${onClass} export class A extends Stock { ${onMember} take(n) {} }`,
      });
      expect(outcome(() => new (run().A)().take(0))).toBe('ok');
      expect(warnings).toContainEqual(expect.stringMatching(/^main\.ts:2:\d+: A\S* is stripped but stays woven/));
    });

    test('leaves `unchecked` to suspend them', async () => {
      const { run } = await strip(tool, {
        'stock.js': compiled['stock.js'],
        'main.ts': `${API} import { Stock } from './stock'; export const f = () => unchecked(() => new Stock().take(0));`,
      });
      expect(outcome(run().f)).toBe('ok');
    });

    test('sees them through a package that does not itself depend on the library', async () => {
      const manifest = (name, needed) => JSON.stringify({ name, dependencies: { [needed]: '*' } });
      const { warnings } = await strip(tool, {
        'node_modules/stock/package.json': manifest('stock', 'ts-proviso'),
        'node_modules/stock/index.js': compiled['stock.js'],
        'node_modules/stock/index.d.ts': compiled['stock.d.ts'],
        'node_modules/shop/package.json': manifest('shop', 'stock'),
        'node_modules/shop/index.js': `import { Stock } from 'stock'; export class Shelf extends Stock {}`,
        'main.ts': `${API} import { Shelf } from 'shop'; @contracted export class A extends Shelf {}`,
      });
      expect(warnings).toEqual([expect.stringMatching(/^main\.ts:2:\d+: A is stripped but stays woven/)]);
    });
  });

  describe("with a clause that a package's declarations only describe", () => {
    const files = (code: Files) => ({
      'node_modules/rules/package.json': '{ "name": "rules", "dependencies": { "ts-proviso": "*" } }',
      'node_modules/rules/index.d.ts': 'export declare const orZero: any;',
      ...code,
      'main.ts': `${API} import { orZero } from 'rules'; class Stock { @requires((n) => n > 0) take(n) {} }
        export class Rack extends Stock { @orZero take(n) {} }`,
    });

    test('strips it if the code beside them can be read', async () => {
      const code = `const p = require('ts-proviso'); exports.orZero = void 0; exports.orZero = (0, p.requires)((n) => !n);`;
      const { output, warnings } = await strip(tool, files({ 'node_modules/rules/index.js': code }));
      expect(output['main.js']).not.toContain('require(');
      expect(warnings).toEqual([]);
    });

    test.each([`export * from './more';`, `export { orZero, audited } from './more';`])(
      'follows what tsc makes of %s, and tells an ordinary decorator from it',
      async (index) => {
        const more = `${API} export const orZero = requires((n) => !n); export function audited() {}`;
        const { output: built } = await build(
          undefined,
          { 'index.ts': index, 'more.ts': more },
          {},
          { declaration: true },
        );
        const installed = Object.entries(built).map(([name, text]) => [`node_modules/rules/${name}`, text]);
        const project = files(Object.fromEntries(installed));
        project['main.ts'] += `import { audited } from 'rules'; @audited class Other {}`;
        const { output, warnings } = await strip(tool, project);
        expect(output['main.js']).not.toContain('orZero');
        expect(warnings).toEqual([]);
      },
    );

    test('warns otherwise that it stays, and that its alternative goes', async () => {
      expect((await strip(tool, files({}))).warnings).toEqual([
        expect.stringMatching(/^main\.ts:3:43: If this applies a precondition, 'take' may refuse valid calls/),
        expect.stringMatching(/^main\.ts:3:43: If this is a contract, it is not stripped: it comes from compiled code/),
      ]);
    });
  });

  test('keeps overrides bound to an `always` clause that a decorator of the project applies', async () => {
    const { run } = await strip(
      tool,
      `${API} const audited = (...args) => requires((n) => n > 0, { always: true })(...(args as [any, any]));
       @contracted class Base { @audited pay(n) {} } export class Sub extends Base { pay(n) {} }`,
    );
    expect(outcome(() => new (run().Sub)().pay(-1))).toBe('PreconditionViolation n > 0');
  });

  test.each([
    ['under another name', { 'main.ts': 'const options = { always: false }, alias = options; alias.always = true;' }],
    [
      'by the file that imports them',
      {
        'lib.ts': 'export const options = { always: false };',
        'main.ts': `import { options } from './lib'; options.always = true;`,
      },
    ],
  ])('keeps a clause whose options are changed %s', async (_, files) => {
    const main = `${API} ${files['main.ts']} export class A { @requires((n) => n > 0, options) m(n) {} }`;
    const { run, warnings } = await strip(tool, { ...files, 'main.ts': main });
    expect(outcome(() => new (run().A)().m(0))).toBe('PreconditionViolation n > 0');
    expect(warnings).toEqual([expect.stringContaining("This 'requires' is not stripped")]);
  });

  test('warns of any decorator whose import leads nowhere, through an index module too', async () => {
    const { warnings } = await strip(tool, {
      'index.ts': `export * from 'virtual:rules';`,
      'main.ts': `import { positive } from './index';\nclass A { @positive m() {} }`,
    });
    expect(warnings).toEqual([
      'main.ts:2:11: If this is a contract, it is not stripped: its import cannot be resolved.',
    ]);
  });
});
