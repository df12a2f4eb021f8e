import { findIn, IMPORTS, projectWith, testRule } from './cases';

describe('unused-clause', () => {
  testRule(
    'unused-clause',
    [
      ['function f(n: number) { «requires(() => n > 0)»; }', 'checks nothing as a statement', 'assert(n > 0);'],
      [
        `function f(n: number) { «requires((x: number) => x > 0, 'why')»; }`,
        'Write @requires',
        `assert(n > 0, 'why');`,
      ],
      ['function f(n: number) { «requires(positive)»; }', 'assert', 'assert(positive(n));'],
      [`function f(n: number) { «invariant(n > 0, 'why')»; }`, 'assert', `assert(n > 0, 'why');`],
      ['class A { n = 1; f() { «invariant((self: A) => self.n > 0)»; } }', 'assert', 'assert(this.n > 0);'],
      [
        `import assert from './other'; import { requires as needs } from 'ts-proviso'; function f(n: number) { «needs(() => n > 0)»; }`,
        'assert',
        `import { assert as assert2, requires as needs } from 'ts-proviso'; function f(n: number) { assert2(n > 0); }`,
      ],
      [
        `import * as dbc from 'ts-proviso'; function f(n: number) { «dbc.ensures(() => n > 0)»; }`,
        'assert',
        'dbc.assert(n > 0)',
      ],
      'function f() { «ensures((result: number) => result > 0)»; }',
      'function f(n: number) {} «withContract(f, requires(positive))»;',

      'export const isPositive = requires(positive);',
      'export const make = () => requires(positive);',
      'function apply(target: any, context: any) { requires(positive)(target, context); }',
      'function f(requires: (ok: boolean) => void) { requires(true); }',
      'function f(n: number) { assert(n > 0); }',
      'withContract((n: number) => n, requires(positive))(1);',
    ],
    { files: { 'other.ts': 'export default 1;' } },
  );
});

const BASE = 'class Base { @requires(positive) f(n: number) { return n; } g() {} }';

describe('missing-class-decorator', () => {
  testRule(
    'missing-class-decorator',
    [
      [
        `${BASE} class Sub extends Base { override «f»(n: number) { return 1; } }`,
        'Put @contracted on Base, or on Sub',
        '@contracted\nclass Base',
      ],
      `${BASE} class Mid extends Base {} export default class extends Mid { override «f»(n: number) { return 1; } }`,
      `class A { @ensures(positive) get n() { return 1; } } class B extends A { override get «n»() { return 0; } }`,
      `class A { @ensures(positive) f() { return 1; } } class B extends A { override «f»() { return super.f() - 1; } }`,
      [
        `@contracted class A { @requires(positive) static of(n: number) {} } class B extends A { static override «of»(n: number) {} }`,
        'until an object of B is used',
      ],
      [
        `import { Base } from './base'; // from 'ts-proviso'\nexport class Sub extends Base { override «f»(n: number) {} }`,
        'the contract of Base.f',
        `import { contracted } from 'ts-proviso';`,
      ],

      `@contracted ${BASE} class Sub extends Base { override f(n: number) { return 1; } }`,
      `@invariant(() => true) ${BASE} class Sub extends Base { override f(n: number) { return 1; } }`,
      `${BASE} @contracted class Sub extends Base { override f(n: number) { return 1; } }`,
      `${BASE} class Sub extends Base { @ensures(positive) override f(n: number) { return 1; } }`,
      `${BASE} class Sub extends Base { override f(n: number) { return super.f(n) + 1; } }`,
      `${BASE} class Sub extends Base { override g() {} h() {} static f() {} }`,
      `${BASE} abstract class Mid extends Base { override f(n: number) { return 1; } } @contracted class Leaf extends Mid {}`,
      `class A { @invariant(() => true) n = 1; @requires(positive) f(n: number) {} } class B extends A { override f(n: number) {} }`,
      `class A { @ensures(positive) f() { return 1; } } class B extends A { override f() { const n = super.f(); return n; } }`,
      `class A { @once accessor n = 1; } class B extends A { override accessor n = 2; }`,
      `class A { get n() { return 1; } @requires(positive) set n(n) {} } class B extends A { override get n() { return 0; } }`,
      `// @ts-ignore\nimport { Unknown } from './nowhere'; class A extends Unknown { @requires(positive) f(n: number) {} } class B extends A { f(n: number) {} }`,
    ],
    {
      files: {
        'base.ts': `import { requires } from 'ts-proviso'; export class Base { @requires((n) => n > 0) f(n: number) {} }`,
      },
    },
  );

  describe('with experimentalDecorators', () => {
    const base = 'class A { @invariant((self) => self.n > 0) n = 1; f() {} }';
    testRule(
      'missing-class-decorator',
      [
        [`${base} class «B» extends A { g() { this.n = 0; } }`, "until one of A's is called", '@contracted class B'],
        `${base} class B extends A {}`,
        `@contracted ${base} class B extends A { g() {} }`,
      ],
      { options: { experimentalDecorators: true } },
    );
  });
});

describe('field-override', () => {
  const Sized = `const Sized = interfaceContract<{ size: number; grow(n: number): void }>('Sized', { size: [requires(nonNegative)], grow: [requires(positive)] });`;
  testRule('field-override', [
    [
      `@contracted ${BASE} class Sub extends Base { override «f» = (n: number) => n * 2; }`,
      'Make it a method',
      'override f(n: number) { return n * 2; }',
    ],
    [
      `${BASE} class Sub extends Base { «f» = (n: number): number => { return n; }; }`,
      'Base.f',
      '@contracted class Sub extends Base { f(n: number): number { return n; } }',
    ],
    [
      `@contracted class A { @ensures(positive) async f<T>(x: T) { return 1; } } class B extends A { public readonly «f» = async <T,>(x: T) => 1; }`,
      'A.f',
      'public async f<T,>(x: T) { return 1; }',
    ],
    `@contracted ${BASE} class Sub extends Base { «f» = function (n: number) { return n; }; }`,
    [`${Sized} @obeys(Sized) class A { «size» = 0; grow(n: number) {} }`, 'Make it an accessor', 'accessor size = 0'],
    `${Sized} @obeys(Sized) class A { accessor size = 0; «grow» = (n: number) => {}; }`,
    `${Sized} @obeys(Sized) class A { constructor(public «size»: number) {} grow(n: number) {} }`,

    `@contracted ${BASE} class Sub extends Base { override f: (n: number) => number = super.f.bind(this); }`,
    `@contracted ${BASE} class Sub extends Base { override f = (n: number) => super.f(n); }`,
    `@contracted ${BASE} class Sub extends Base { declare f: (n: number) => 1; }`,
    `@contracted ${BASE} class Sub extends Base { override g = () => {}; h = () => {}; static f = () => {}; }`,
    `@contracted class A { @rule(positive) n = 1; @invariant(() => true) m = 1; } class B extends A { override n = 2; override m = 2; }`,
  ]);
});

describe('decorator-order', () => {
  const declared = (...names: string[]) => `${names.map((it) => `export declare const ${it}: any;`).join('')}`;
  const imports = `import { Entity } from 'typeorm'; import * as orm from 'typeorm'; import { action, observable } from 'mobx'; import { Injectable } from 'nest';\n`;
  testRule(
    'decorator-order',
    [
      [
        `${imports}«@contracted.deferred»\n@invariant(() => true)\n@Entity('a')\nexport class A {}`,
        'Put @Entity() on top',
        `@Entity('a')\n@contracted.deferred\n@invariant(() => true)\nexport class`,
      ],
      `${imports}«@invariant(() => true)» @orm.Entity() class A {}`,
      [
        `${imports}class A { @observable «@requires(positive)» accessor n = 1; }`,
        'replaces the setter',
        '@requires(positive) @observable accessor',
      ],

      `${imports}@Entity() @contracted class A {}`,
      `${imports}@contracted @Injectable() class A {}`,
      `${imports}@Entity() class A { @requires(positive) f(n: number) {} }`,
      `const Entity = (): any => () => {}; @contracted @Entity() class A {}`,
      `${imports}class A { @requires(positive) @observable accessor n = 1; @observable @rule(positive) accessor m = 1; @action @requires(positive) f(n: number) {} }`,
    ],
    {
      files: {
        'node_modules/typeorm/index.d.ts': declared('Entity'),
        'node_modules/mobx/index.d.ts': declared('action', 'observable'),
        'node_modules/nest/index.d.ts': declared('Injectable'),
      },
    },
  );
});

describe('unchecked-recursion', () => {
  testRule('unchecked-recursion', [
    [
      'const f = withContract(function f(n: number): number { return n && «f»(n - 1); }, requires(nonNegative));',
      'without its contract',
      'function (n: number)',
    ],
    [
      'const f = withContract(function go(n: number): number { return n && «go»(n - 1) + go(0); }, requires(nonNegative));',
      'go is',
      'f(n - 1) + f(0)',
    ],

    'const f = withContract(function go(n: number): number { return n && f(n - 1); }, requires(nonNegative));',
    'const f = withContract(function f(n: number) { return f.name; }, requires(nonNegative));',
    'function go(n: number): number { return n && go(n - 1); } const f = withContract(go, requires(nonNegative));',
  ]);
});

describe('missing-member', () => {
  const Loose = `const Loose = interfaceContract<any>('Loose', { psuh: [requires(() => true)] });`;
  testRule('missing-member', [
    [`${Loose} «@obeys(Loose)» class A { push() {} }`, 'A has no member psuh'],

    `${Loose} class A { psuh() {} } @obeys(Loose) class B extends A {}`,
    `${Loose} @obeys(Loose) class A extends Array {}`,
    `${Loose} @obeys(Loose) abstract class A {}`,
    `${Loose} @obeys(Loose) class A {} Object.assign(A.prototype, { psuh() {} });`,
    `const Typed = interfaceContract<{ close?(): void }>('Typed', { close: [requires(() => true)] }); @obeys(Typed) class A {}`,
  ]);
});

describe('lost-mixin', () => {
  const mix = (part: string, use = 'Part') =>
    `import { Mixin } from 'ts-mixer'; ${part} class Other {} class All extends Mixin(Other, ${use}) {}`;
  testRule(
    'lost-mixin',
    [
      [mix('class Part { @rule(positive) n = 1; f() {} }', '«Part»'), 'Give it @contracted.', '@contracted class Part'],
      [mix('@invariant(() => true) class Part { n = 1; }', '«Part»'), 'Give it a method.'],
      mix('class Part { @invariant(() => true) n = 1; @requires(positive) f(n: number) {} }', '«Part»'),

      mix('@contracted class Part { @rule(positive) n = 1; f() {} }'),
      mix('class Part { @requires(positive) f(n: number) {} }'),
      mix('class Part { n = 1; }'),
    ],
    { files: { 'node_modules/ts-mixer/index.d.ts': 'export declare const Mixin: any;' } },
  );
});

describe('nothing-to-validate', () => {
  testRule('nothing-to-validate', [
    ['class A { @rule(«valid») due = new Date(); }', 'an Invalid Date too'],
    'class A { @requires.args([positive, «valid»]) f(n: number, due: Date) {} }',

    'class Date { @rule(positive) day = 1; } class A { @rule(valid) due = new Date(); }',
    'class Part {} class A { @rule(valid) part = new Part(); @rule(instanceOf(Date)) due = new Date(); }',
  ]);
});

describe('a comment that says it is meant', () => {
  const impossible = '@requires((n) => n > 1 && n < 1)';
  testRule('impossible-precondition', [
    `class A {\n // proviso-ignore impossible-precondition: kept for old callers\n ${impossible}\n f(n: number) {} }`,
    `class A {\n @requires(finite)\n /* proviso-ignore side-effect, impossible-precondition */\n ${impossible}\n f(n: number) {} }`,
    `class A {\n ${impossible} // proviso-ignore impossible-precondition\n f(n: number) {} }`,
    `// proviso-ignore impossible-precondition\nclass A { ${impossible} f(n: number) {} }`,

    `class A {\n // proviso-ignore side-effect\n «${impossible}» f(n: number) {} }`,
    `class A {\n // proviso-ignore\n «${impossible}» f(n: number) {} }`,
    `class A {\n // proviso-ignore impossible-precondition\n g() {}\n «${impossible}» f(n: number) {} }`,
    `class A {\n g() {} // proviso-ignore impossible-precondition\n «${impossible}» f(n: number) {} }`,
  ]);
});

test('no fix hands assert a message function, which would get no arguments there', () => {
  const find = findIn(
    projectWith({
      'main.ts': `${IMPORTS} function f(n: number) { requires(positive, (given) => 'got ' + given); }
        @contracted class A { @requires(positive) f(n: number) {} }
        class B extends A { @requires((n) => n > 9, (given) => 'got ' + given) override f(n: number) {} }`,
    }),
  );
  const found = find('main.ts');
  expect(found.map(({ rule }) => rule).sort()).toEqual(['tightened-precondition', 'unused-clause']);
  expect(found.flatMap(({ fixes }) => fixes).filter(({ description }) => description.includes('assert'))).toEqual([]);
});

describe('constant-assert', () => {
  const inBody = (code: string) => `export class Door {
      onOpen!: () => void; onShut?: () => void; opening!: Promise<void>; pending = new Map<string, Promise<void>>();
      isOpen() { return true; }
      async isReady() { return true; }
      async f(n: number, text: string) { ${code} }
    }`;

  testRule('constant-assert', [
    [inBody('assert(«() => n > 0»);'), 'does not call it', 'assert(n > 0);'],
    [inBody('assert(«this.isOpen»);'), 'Call it'],
    `const isEven = (n: number) => n % 2 === 0; ${inBody('assert(«isEven»);')}`,
    [inBody('assert(«this.isReady()»);'), 'Await it'],
    inBody('const ready = this.isReady(); assert(«ready», "not ready");'),
    [inBody("assert(«'n must be positive'»);"), 'only a message'],
    inBody('assert(«`bad: ${text}`»);'),
    inBody('assert(«[n > 0]»);'),
    inBody('assert(«/^a/»);'),
    inBody('assert(«true»);'),

    inBody('assert(this.isOpen()); assert(await this.isReady()); assert(text); assert(`${text}`);'),
    inBody('assert(this.onOpen); assert(this.onShut); assert(this.opening); assert(this.pending.get(text));'),
    inBody("assert(false, 'not reached');"),
    inBody('assert(globalThis.parseInt);'),
  ]);
});

describe('clause-on-field', () => {
  testRule('clause-on-field', [
    ['export class A { «@(requires((n: number) => n > 0) as any)» add = (n: number) => n; }', 'Make it a method'],
    ['export class A { «@(ensures(positive) as any)» size = 1; }', 'Make it an accessor'],
    'export class A { @requires(positive) accessor size = 1; @rule(positive) count = 1; @invariant(() => true) id = 1; }',
  ]);
});
