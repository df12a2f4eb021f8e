import { expectTwin, METADATA, strip, tools, toolsAndModes } from './harness';

const API = `import { assert, contracted, defined, ensures, interfaceContract, invariant, late, obeys, once, requires,
  unchecked, withContract } from 'ts-proviso';\n`;

describe.each(toolsAndModes)('the %s with %s decorators', (tool, mode, config) => {
  test.each([
    [
      'every clause on every kind of member',
      `@invariant((self) => self.n >= 0) @requires((n) => n > 0) @ensures((it) => it.n > 0)
       export class A {
         static limit = 3;
         constructor(public n: number) {}
         @requires((x) => x > 0, 'positive') @requires.state((self, x) => x < self.n) @requires.args([(x) => x !== 7])
         @ensures((r) => r > 0, { message: 'm', redact: true, always: false })
         @ensures.old((self) => self.n, (r, { old }) => r < old, \`less than \${A.limit}\`) @ensures.onThrow(() => true)
         @ensures.onThrow.old((self) => self.n, (_, { self, old }) => self.n === old, (error) => \`after \${error}\`)
         @requires(() => true, { message: function (x) { return String(x); } })
         take(x: number) { return this.n - x + A.limit; }
         @ensures.yields((v) => v > 0) *[Symbol.iterator]() { yield 1; }
         @requires(() => true) static async make() { return new A(1); }
         @ensures((r) => r > 0) get size() { return this.n; }
         @requires((v) => v > 0) set other(v: number) { this.n = v; }
         @late @once accessor id: string;
         @invariant((self) => self.m > 0) m = 1;
       }`,
      `export class A {
         static limit = 3;
         constructor(public n: number) {}
         take(x: number) { return this.n - x + A.limit; }
         *[Symbol.iterator]() { yield 1; }
         static async make() { return new A(1); }
         get size() { return this.n; }
         set other(v: number) { this.n = v; }
         accessor id: string;
         m = 1;
       }`,
    ],
    [
      'class decorators before and after export',
      `@contracted export class A {} export @contracted.deferred class B extends A {}
       export default @invariant(() => true) class extends Map {}`,
      `export class A {} export class B extends A {} export default class extends Map {}`,
    ],
    [
      "only our decorators, among another library's",
      `import { log } from 'other';
       @log @contracted export class A { @requires(() => true) @log @ensures(() => true) m(x: string) {} }`,
      `${mode === 'standard' ? METADATA : ''} import { log } from 'other'; @log export class A { @log m(x: string) {} }`,
    ],
    [
      'interface contracts',
      `interface Stack { push(x: number): void }
       const Contract = interfaceContract<Stack>('Stack', { push: [requires((x) => x > 0)] }, invariant(() => true));
       @obeys(Contract) export class A implements Stack { push(x: number) {} }`,
      `export class A { push(x: number) {} }`,
    ],
    [
      'a class whose mixins have no clause that stays',
      `const Named = (Base) => class extends Base { name = '' }; class Root {}
       @contracted export class A extends Named(Root) {}`,
      `const Named = (Base) => class extends Base { name = '' }; class Root {} export class A extends Named(Root) {}`,
    ],
  ])('strips %s', (_, source, twin) => expectTwin(tool, API + source, twin, config));
});

describe.each(tools)('the %s', (tool) => {
  test.each([
    [
      'assert, keeping control flow',
      `export function f(x, y) {
         assert(x, 'text');
         if (x) assert(y); else y();
         if (y) x(); else assert(x);
         for (const a of x) assert(a);
         switch (x) { case 1: assert(y); case 2: y(); }
         x.forEach((a) => assert(a));
         return y ? assert(x) : 1;
       }`,
      `export function f(x, y) {
         if (x) {} else y();
         if (y) x(); else {}
         for (const a of x) {}
         switch (x) { case 1: case 2: y(); }
         x.forEach((a) => {});
         return y ? void 0 : 1;
       }`,
    ],
    [
      'defined, keeping precedence',
      `export const f = (a, b) => [defined(a, 'a').x, defined(a ?? b, 'ab') * 2, defined(a?.b, 'b').c, defined<any>(
         defined(a.b, 'b').c, 'c'), defined(a ?? b, 'x') || b, () => defined({ a }.a, 'a')];
       export function g(a) { return defined(
         a, 'a'); }`,
      `export const f = (a, b) => [a.x, (a ?? b) * 2, (a?.b).c, a.b.c, (a ?? b) || b, () => ({ a }.a)];
       export function g(a) { return a; }`,
    ],
    [
      'defined and unchecked, without giving a function a `this`',
      `export function f(a) { defined(a.b, 'b')(); unchecked(a.b); }`,
      `export function f(a) { (0, a.b)(); (0, a.b)(); }`,
    ],
    [
      'unchecked',
      `export function f(run, a) {
         unchecked(run);
         const x = unchecked(() => a + 1) * 2;
         if (a) unchecked(() => { const x = 1; assert(x); run(x); }); else run();
         unchecked(() => { if (a) return; run(); });
         unchecked(() => { var a = 1; run(a); });
         return unchecked(function () { return x; });
       }`,
      `export function f(run, a) {
         run();
         const x = (a + 1) * 2;
         if (a) { const x = 1; run(x); } else run();
         (() => { if (a) return; run(); })();
         (() => { var a = 1; run(a); })();
         return (function () { return x; })();
       }`,
    ],
    [
      'calls inside one another',
      `export const f = (a, b) => [defined(unchecked(() => a + b), 'sum') * 2, defined(withContract(() => a), 'f')(),
         defined(defined(a.b, 'b'), 'b')(), unchecked(() => defined(a ?? b, 'a')) * 2, unchecked(() => assert(a))];`,
      `export const f = (a, b) => [(a + b) * 2, (0, () => a)(), (0, a.b)(), (a ?? b) * 2, (() => {})()];`,
    ],
    [
      'withContract',
      `const shared = [requires((x) => x > 0)] as const;
       export const a = withContract(function a(x) { assert(x); return x; }, requires((x) => x >= 0), ensures((r) => r >= 0));
       export const b = withContract(async (x) => x, ...shared,);
       export default withContract(function c() {}, requires(() => true));`,
      `export const a = function a(x) { return x; }; export const b = async (x) => x; export default (function c() {});`,
    ],
    [
      'code without semicolons',
      `export function f(a, b) {
         a = b
         assert(a)
         ;[a].forEach(b)
         b = a
         defined(a || b, 'a').run()
         return @contracted
           class { x = 1
             @ensures.yields(() => true)
             *g() {}
             y = a
             @requires(() => true) ['k']() {}
           }
       }`,
      `export function f(a, b) {
         a = b; [a].forEach(b); b = a; (a || b).run();
         return class { x = 1; *g() {} y = a; ['k']() {} };
       }`,
    ],
    [
      'an assert that opens a longer statement, in code without semicolons',
      `export function f(a, b) {
         a = b
         assert(a), b()
       }`,
      `export function f(a, b) { a = b; void 0, b(); }`,
    ],
    [
      'calls that break their line after the first argument',
      `export function f(a, b) {
         const sum = defined(a,
           'a') + 1;
         const g = withContract(b,
           requires(() => true)) as any;
         return defined(a,
           'a').run(sum, g);
       }`,
      `export function f(a, b) { const sum = a + 1; const g = b; return a.run(sum, g); }`,
    ],
    [
      'unchecked, beside a list of clauses that goes',
      `const shared = [requires((x) => x > 0)];
       export const f = withContract((run) => { unchecked(run); }, ...shared);`,
      `export const f = (run) => { run(); };`,
    ],
    [
      'clauses that come from an overloaded function',
      `function above(n: number): any; function above(n: bigint): any;
       function above(n) { return requires((x) => x > n); }
       export class A { @above(3) m(x) {} }`,
      `export class A { m(x) {} }`,
    ],
    [
      'the helpers, constants and types that only contracts used',
      `type Small = number; enum Kind { A } class Refusal extends Error {}
       const LIMIT = 10, used = 2, PATTERN = /a/, KINDS = new Set([Kind.A]);
       function even(n: Small): boolean; function even(n) { return n === 0 || odd(n - 1); }
       function odd(n) { return n !== 0 && even(n - 1); }
       const small = (n) => n < LIMIT * used && PATTERN.test(n) && KINDS.has(n);
       export class A {
         #max = 5; #n = 0;
         #fits() { return this.#n < this.#max; }
         @requires.state((self) => self.#fits()) @requires((n) => even(n) && small(n), { error: () => new Refusal() })
         m(n) { const before = this.#n; this.#n += used; assert(this.#n > before); }
       }`,
      `const used = 2; export class A { #n = 0; m(n) { this.#n += used; } }`,
    ],
    [
      'nothing that has an effect or another use',
      `export const exported = () => true; const unrelated = 1; const shared = () => true; const make = () => 1;
       const made = make();
       export function f(set, it) {
         const deleted = set.delete(1), drained = [...it], [first] = it, { a, ...rest } = set;
         assert(deleted && drained && first && a && made && exported() && shared());
         return { shared, rest };
       }`,
      `export const exported = () => true; const unrelated = 1; const shared = () => true; const make = () => 1;
       const made = make();
       export function f(set, it) {
         const deleted = set.delete(1), drained = [...it], [first] = it, { a, ...rest } = set;
         return { shared, rest };
       }`,
    ],
    [
      'clauses that have a name or come from a function',
      `const positive = requires((x) => x > 0);
       const above = (n) => requires((x) => x > n, 'too small');
       function sane() { return invariant(() => true); }
       const all = { positive, done: ensures(() => true) };
       @sane() export class A { @positive @above(3) @(all.done) m(x) {} }`,
      `export class A { m(x) {} }`,
    ],
    [
      'clauses whose options are constants',
      `const TEXT = 'a' + 1, OFF = false; const base = { always: OFF } as const; enum M { A = 'a' }
       export class A {
         static readonly text = 'x';
         @requires(() => true, TEXT) @requires(() => true, { always: true, ...base, message: String(1) })
         @requires(() => true, M.A) @requires(() => true, A.text) @requires(() => true, undefined) m() {}
       }`,
      `export class A { static readonly text = 'x'; m() {} }`,
    ],
  ])('strips %s', (_, source, twin) => expectTwin(tool, API + source, twin));

  test('removes guards and other imports that only contracts used, and still elides types', async () => {
    const lib = `export default 1; export const a = 1, b = 2; export class Money {} export interface Shape {}`;
    const main = `
      import { requires, validate, type Settings } from 'ts-proviso';
      import { instanceOf, notNull } from 'ts-proviso/guards';
      import * as guards from 'ts-proviso/guards';
      import one, { a, Shape, Money, b } from './lib';
      import two, * as lib from './lib';
      import three, { a as c } from './lib';
      import './lib';
      export class A {
        @requires.args([notNull, instanceOf(Money), guards.between(a, one + lib.a + c)])
        m(x: Shape, y: Money, z: Settings) { return validate(b + two + three); }
      }`;
    const twin = `import { validate } from 'ts-proviso'; import { b } from './lib'; import two from './lib';
      import three from './lib'; import './lib';
      export class A { m(x, y, z) { return validate(b + two + three); } }`;
    await expectTwin(tool, { 'main.ts': main, 'lib.ts': lib }, twin);
  });

  test('drops an import that only the metadata of a stripped member needed', async () => {
    const body = (clause) => `import { A, B } from './lib'; import { log } from 'other';
      export class C { ${clause} m(a: A) {} ${clause} @log n(b: B) {} }`;
    const files = { 'lib.ts': 'export class A {} export class B {}', 'main.ts': API + body('@requires(() => true)') };
    await expectTwin(tool, files, body(''), { experimentalDecorators: true, emitDecoratorMetadata: true });
  });

  test('keeps unused imports under verbatimModuleSyntax', async () => {
    const files = {
      'lib.ts': 'export const a = 1, b = 2; export type T = 1;',
      'main.ts': `${API} import { a, b, type T } from './lib'; export const f = (x: T) => { assert(a); };`,
    };
    await expectTwin(tool, files, `import { b } from './lib'; export const f = (x) => {};`, {
      verbatimModuleSyntax: true,
    });
  });

  test('keeps the JSX factory, although only a contract names it', async () => {
    const body = (check) => `import React from 'react'; export const f = (x) => { ${check} return <b>{x}</b>; };`;
    await expectTwin(tool, { 'main.tsx': API + body('assert(React.isValidElement(x));') }, body(''));
  });

  test('writes CommonJS that runs', async () => {
    const { run, output } = await strip(tool, {
      'lib.ts': 'export const a = 1, b = 2; export interface T {}',
      'main.ts': `${API} import { a, b, T } from './lib';
        export const f = withContract((x: T) => defined(b, 'b'), requires(() => a < 0));`,
    });
    expect(run().f()).toBe(2);
    expect(output['main.js']).not.toContain('ts-proviso');
  });
});
