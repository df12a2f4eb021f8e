import ts from 'typescript';
import { configure } from 'ts-proviso';
import { transformer } from 'ts-proviso/transformer';
import { build, outcome, tools, toolsAndModes, writeProject } from './harness';

const API = `import { contracted, requires } from 'ts-proviso';\n`;
const withChecks = (tool, source, config = {}, options = {}) =>
  build(tool, source, { nullChecks: true, ...options }, { lib: ['es2015'], ...config });
const refuses = (name) => `PreconditionViolation ${name} must not be null`;
const NO_RESULT = 'PostconditionViolation result must not be null';

// A parameter list, and the name that is reported when all arguments are null, if any.
const parameterLists = [
  ['a: string', 'a'],
  ['a: Id', 'a'],
  ['a: 1 | "x" | boolean', 'a'],
  ['a: object', 'a'],
  ['a: {}', 'a'],
  ['a: `x${string}`', 'a'],
  ['a: () => void', 'a'],
  ['a: Named', 'a'],
  ['a: NonNullable<T>', 'a'],
  ['a: keyof T', 'a'],
  ['a: any, b: number', 'b'],
  ['this: A<T, Named>, a: string | null, b: number', 'b'],
  ['{ x,\n y }: { x: 1; y: 2 }', '{ x, y }'],
  ['größe: number', 'größe'],
  ['a: MaybeId'],
  ['a: string | undefined'],
  ['a?: string'],
  ['a = "x"'],
  ['a: unknown'],
  ['a: void'],
  ['a: T'],
  ['a: T | string'],
  ['a: T[keyof T]'],
  ['a: T extends string ? string : null'],
  ['a: Missing'],
  ['...a: string[]'],
];

// A method that returns its argument as the given type, and whether null is refused.
const results = [
  [': string', true],
  [': Id', true],
  [': Named', true],
  [': this', true],
  [': MaybeId', false],
  [': void', false],
  [': any', false],
  [': T', false],
  [': PromiseLike<void>', false],
  [': asserts a', false],
] as const;

describe.each(toolsAndModes)('null checks from the %s with %s decorators', (tool, _, config) => {
  let built;
  beforeAll(async () => {
    const main = `${API} import { Id, MaybeId } from './types'; import { Later } from './later';
      @contracted export class A<T, Named extends { name: string }> {
        ${parameterLists.map(([list], index) => `p${index}(${list}) {}`).join('\n')}
        ${results.map(([type], index) => `r${index}(a: any)${type} { return a; }`).join('\n')}
      }
      class Base { constructor(..._: unknown[]) {} }
      export class B extends Base {
        constructor(readonly id: string, public note?: string) { super(id.length); }
        @requires((name) => name.length > 0) rename(name: string) {}
        static make(id: string): B { return null!; }
        stored: any;
        get pair(): string { return this.stored; }
        @requires(() => true) set pair(value: string) { this.stored = value; }
        get lenient(): string { return this.stored; }
        set lenient(value: string | null) { this.stored = value; }
        get inferred() { return this.stored as number; }
        accessor field!: string;
        async load(a: any): Promise<string> { return a; }
        async save(a: any): Promise<void> { return a; }
        *items(a: string) { yield a; }
        over(a: string): string;
        over(a: string, b: number): string | undefined;
        over(a: string, b?: number): any {}
        loose(a: string | null): void;
        loose(a: string) {}
        [Symbol.toPrimitive](hint: string) { return 1; }
        early(a: Below, b: Later): Below { return a; }
        private hidden(a: string) {}
        protected shielded(a: string) {}
      }
      class Below {}
      export class Plain { m(a: string) {} }
      export class Wider extends B { rename(name: any) {} }`;
    const types = 'export type Id = string | number; export type MaybeId = Id | null;';
    built = (
      await withChecks(tool, { 'main.ts': main, 'types.ts': types, 'later.ts': 'export class Later {}' }, config)
    ).run();
  });

  test('refuse a parameter whose type excludes null and undefined, and no other', () => {
    const a = new built.A();
    for (const missing of [null, undefined]) {
      const actual = parameterLists.map(([list], index) => [list, outcome(() => a[`p${index}`](missing, missing))]);
      expect(actual).toEqual(parameterLists.map(([list, name]) => [list, name ? refuses(name) : 'ok']));
    }
  });

  test('refuse a result whose type excludes them, and no other', () => {
    const a = new built.A();
    const actual = results.map(([type], index) => [type, outcome(() => a[`r${index}`](null))]);
    expect(actual).toEqual(results.map(([type, refused]) => [type, refused ? NO_RESULT : 'ok']));
    expect([0, '', false, NaN].map((value) => a.r0(value))).toEqual([0, '', false, NaN]);
  });

  test('guard a constructor before anything uses its arguments', () => {
    expect(() => new built.B(null)).toThrow(
      expect.objectContaining({ target: 'B.constructor', condition: 'id must not be null' }),
    );
    expect(new built.B('x')).toMatchObject({ id: 'x', note: undefined });
  });

  test('cover every kind of public member, and come before its preconditions', () => {
    const { B } = built;
    const calls = {
      rename: [(b) => b.rename(null), refuses('name')],
      static: [() => B.make(null), refuses('id')],
      staticResult: [() => B.make('x'), NO_RESULT],
      read: [(b) => b.pair, NO_RESULT],
      write: [(b) => (b.pair = null), refuses('value')],
      lenientWrite: [(b) => (b.lenient = null), 'ok'],
      lenientRead: [(b) => b.lenient, NO_RESULT],
      inferred: [(b) => b.inferred, NO_RESULT],
      accessorWrite: [(b) => (b.field = null), refuses('value')],
      accessorRead: [(b) => b.field, 'ok'],
      generator: [(b) => [...b.items(null)], refuses('a')],
      overloaded: [(b) => b.over(null), refuses('a')],
      shortOverload: [(b) => b.over('a'), 'ok'],
      looseOverload: [(b) => b.loose(null), 'ok'],
      symbol: [(b) => b[Symbol.toPrimitive](), refuses('hint')],
      laterClass: [(b) => b.early({}, null), refuses('b')],
      private: [(b) => [b.hidden(null), b.shielded(null)], 'ok'],
      undecoratedClass: [() => new built.Plain().m(null), 'ok'],
      override: [() => new built.Wider('x').rename(null), 'ok'],
    } as Record<string, any>;
    const entries = Object.entries(calls);
    expect(entries.map(([name, [call]]) => [name, outcome(() => call(new B('x')))])).toEqual(
      entries.map(([name, [, expected]]) => [name, expected]),
    );
  });

  test('look at what a promise resolves to', async () => {
    const b = new built.B('x');
    await expect(b.load(null)).rejects.toMatchObject({ condition: 'result must not be null' });
    await expect(b.save(undefined)).resolves.toBeUndefined();
  });

  test('follow the settings', () => {
    const undo = configure({ level: 'off' });
    const result = outcome(() => new built.A().p0(null));
    undo();
    expect(result).toBe('ok');
  });
});

describe.each(tools)('null checks from the %s', (tool) => {
  const source = `${API} @contracted export class A { m(a: string, b?: any): string { return b; } }`;

  test.each([
    [undefined, ['ok', 'ok']],
    ['requires', [refuses('a'), 'ok']],
    ['ensures', [refuses('a'), NO_RESULT]],
  ])('are stripped by their level, with keep: %s', async (keep, expected) => {
    const a = new ((await withChecks(tool, source, {}, { strip: true, keep })).run().A)();
    expect([() => a.m(null, 'b'), () => a.m('a')].map(outcome)).toEqual(expected);
  });

  test.each([{ strict: false }, { strictNullChecks: false }])('are an error under %j', async (config) => {
    await expect(withChecks(tool, source, config)).rejects.toThrow(/main\.ts:2:2: nullChecks needs "strictNullChecks"/);
  });

  test.each([
    ['main.cts', `import p = require('ts-proviso'); @p.contracted class A { m(a: string) {} } export = { A };`],
    [
      'main.js',
      `'use strict'; const p = require('ts-proviso'); @p.contracted class A {\n/** @param {string} a */ m(a) {} } exports.A = A;`,
    ],
  ])('load their helper as %s loads modules', async (name, code) => {
    const { A } = (await withChecks(tool, { [name]: code })).run();
    expect(outcome(() => new A().m(null))).toBe(refuses('a'));
  });
});

test('under transpileModule the transformer reads the types from the project', () => {
  const main = `${API} import { Id } from './types'; @contracted export class A { m(id: Id) {} }`;
  const root = writeProject({
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [] } }',
    'types.ts': 'export type Id = string;',
    'main.ts': main,
  });
  const { outputText } = ts.transpileModule(main, {
    fileName: `${root}/main.ts`,
    compilerOptions: { target: ts.ScriptTarget.ES2022 },
    transformers: { before: [transformer({ nullChecks: true })] },
  });
  expect(outputText).toContain('.nullChecked(["id"])');
});
