import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contractsOf } from 'ts-proviso';
import { contractsIn } from '../../src/tools/docs/contracts';
import { toMarkdown } from '../../src/tools/docs/markdown';
import { Project } from '../../src/tools/source/project';
import { Toolchain } from '../../src/tools/source/files/toolchain';
import { build, type Files, modes, writeProject } from './harness';

const API = `import { contracted, ensures, interfaceContract, invariant, late, obeys, once, requires, rule, withContract }
  from 'ts-proviso';
  import { allOf, between, each, instanceOf, matches, not, notNull, oneOf, optional, positive } from 'ts-proviso/guards';\n`;

function documented(files: Files, config = {}) {
  const root = writeProject({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions: config }) });
  const project = new Project(new Toolchain({ root }), { heirs: true });
  return Object.entries(files).map(([path, text]) => {
    return { path, contracts: project.read(project.scan(join(root, path), text), contractsIn).result ?? [] };
  });
}

const shop = {
  'stock.ts': `${API} export const Stock = interfaceContract<any>('Stock', {
      take: [requires.args([positive], 'whole units'), ensures((left) => left >= 0)],
      size: [ensures((size) => size >= 0)],
      label: [requires(notNull), ensures((text) => text !== '')],
    }, invariant((self) => self.size < 1000));`,
  'shelf.ts': `${API} import { Stock } from './stock';
    const MOST = 50, TEXT = 'too many';
    const isEven = (n) => n % 2 === 0;
    function isSane(n) { const half = n / 2; return half > 0; }
    const small = requires((n) => n < 9, { message: TEXT, always: true });
    @obeys(Stock) @invariant((self) => self.count >= 0) @requires.args([between(-1, MOST)]) @ensures((it) => it.count > -1)
    export class Shelf {
      @invariant((self) => self.count !== 7) @rule(positive) @rule((n) => n < 99, 'full') count = 1;
      constructor(count: number) {}
      get size() { return this.count; }
      @small @requires(isEven) @requires(isSane) @requires.state((self, n) => { return n <= self.count; })
      @ensures.old((self) => self.count, (left, { old }) => left < old) @ensures.onThrow(instanceOf(RangeError))
      take(n: number) { return 0; }
      @requires.args([undefined, optional(each(allOf(matches(/^a|b/i), not(oneOf('x', 1, null)), (s) => s.length > 1))), isEven])
      tag(a, tags, { n }) {}
      @ensures.yields(positive) *[Symbol.iterator]() {}
      @requires(positive) static of(count) {}
      @late @once @requires((id) => id > 0) @ensures((id) => id > 1) accessor id;
      @ensures((v) => v > 2) get weight() { return 3; }
      set weight(grams) {}
      @requires(positive) @ensures((v) => v > 3) set price(cents) {}
      get label() { return ''; }
      set label(text) {}
    }
    export const half = withContract(function half(n) { return n / 2; }, requires(positive), ensures((r) => r > 0));`,
  'rack.ts': `${API} import { Shelf } from './shelf';
    export class Rack extends Shelf {
      /** Takes units off the rack. */
      @requires((units) => units === 0) @ensures((left) => left < 5) take(units: number): number { return 0; }
    }
    @contracted export class Tray extends Rack { static of(size) {} }`,
  'main.ts': `import { Rack } from './rack'; export * from './rack'; export * from './shelf';
    export class Bin extends Rack { take(amount) { return 0; } get size() { return 0; } }`,
};

test.each(modes)('with %s decorators the docs say what contractsOf does', async (_, config) => {
  const exported = (await build(undefined, shop, {}, config)).run();
  const contracts = documented(shop, config).flatMap((file) => file.contracts);
  const comparable = ({ name, invariants, members }) => {
    const sorted = members.toSorted((a, b) => `${a.name} ${a.kind}`.localeCompare(`${b.name} ${b.kind}`));
    const sourceOnly = ['old', 'origin', 'isPublic', 'signatures', 'summary'];
    return JSON.parse(
      JSON.stringify({ name, invariants, members: sorted }, (key, it) => (sourceOnly.includes(key) ? undefined : it)),
    );
  };
  expect(contracts.map(({ name }) => name)).toEqual(['Shelf', 'half', 'Rack', 'Tray', 'Bin']);
  for (const contract of contracts)
    expect(comparable(contract)).toEqual(comparable(contractsOf(exported[contract.name])));
});

test('the page shows alternatives, origins and what cannot be read, without running anything', () => {
  const page = toMarkdown(
    documented({
      'base.ts': `${API} throw new Error('never run'); declare const limit, pick;
        @invariant((self) => self.a || self.b, 'a_b | <c>') export class Base {
          @requires((n) => n !== \`x\`, { always: true }) @requires(between(0, limit)) @requires((n) => /* odd */ n % 2)
          @ensures.old((self) => self.a, (r, { old }) => r > old) m(n) {}
        }`,
      'sub.ts': `${API} import { Base } from './base'; declare const pick;
        @obeys(pick()) class Sub extends Base { @requires((n) => n < 0) m(this: Sub, n, ...more) {} }
        class Plain {}`,
    }),
    { all: true, inherited: true },
  );
  expect(page.slice(page.indexOf('## Sub'))).toBe(
    [
      '## Sub',
      '',
      'In `sub.ts`.',
      '',
      '```ts',
      'class Sub extends Base',
      '```',
      '',
      'More may come from `@obeys(pick())`, which cannot be read from source.',
      '',
      '| Clause | Condition | Message | From |',
      '| --- | --- | --- | --- |',
      '| invariant | `self.a \\|\\| self.b` | a\\_b \\| \\<c> | Base |',
      '',
      '### `Sub.m`',
      '',
      '```ts',
      'm(this: Sub, n, ...more)',
      '```',
      '',
      '| Clause | Condition | From |',
      '| --- | --- | --- |',
      '| requires (always) | `` n !== `x` `` | Base |',
      '| requires either | `n < 0` | Sub |',
      '| or | `n must satisfy between(0, limit)` | Base |',
      '| and | `n % 2` | Base |',
      '| ensures | `r > old`, where `old` is `self.a` | Base |',
    ].join('\n'),
  );
});

test('a plain override of a class that is not woven has no contract', () => {
  const source = `${API} class Base { @requires((n) => n > 0) m(n) {} } class Sub extends Base { m(n) {} }`;
  expect(documented({ 'main.ts': source })[0].contracts.map(({ name }) => name)).toEqual(['Base']);
});

test('a project without contracts gets a page that says so', () => {
  expect(toMarkdown(documented({ 'main.ts': 'export class A {}' }))).toBe('# Contracts\n\nNo contracts were found.');
});

test("the manual's sample is part of a real page", () => {
  const manual = readFileSync(join(__dirname, '../../docs/release-builds.md'), 'utf8');
  const evened = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');
  expect(evened(toMarkdown(documented(shop)))).toContain(evened(/````md\n([^]*?)````/.exec(manual)![1]));
});

const pageOf = (source: string, options = {}) => toMarkdown(documented({ 'main.ts': API + source }), options);
const headingsOf = (page: string) => Array.from(page.matchAll(/^##+ `?(.*?)`?$/gm), ([, heading]) => heading);
const signaturesIn = (page: string) => Array.from(page.matchAll(/```ts\n([^]*?)\n```/g), ([, text]) => text);

test('a promise about failure shows its capture, and a message function shows as code', () => {
  const page = pageOf(`export class A {
    @ensures.onThrow.old((self) => self.n, (_, { self, old }) => self.n === old, (error) => error.name)
    @ensures.onThrow(() => true, { message() { return 'why'; } }) m() {}
  }`);
  expect(page).toContain('| ensures.onThrow | `self.n === old`, where `old` is `self.n` | `(error) => error.name` |');
  expect(page).toContain("| ensures.onThrow | `true` | `message() { return 'why'; }` |");
});

describe('what is shown', () => {
  const source = `const c = requires(positive), i = invariant(() => true);
    export class Open {
      @c a(n) {} @c protected b(n) {} @c private c(n) {} @c #d(n) {}
      /** @internal */ @c e(n) {}
      /** Not \`@internal \`. */ @c f(n) {}
      @ensures(positive) get g() { return 1; } @c private set g(n) {}
    }
    @c export class Made { private constructor(n) {} @c static of(n) {} }
    export class Shy { @c private m(n) {} }
    @i class Local {} @i class Listed {} @i class Default {} @i class Held {}
    /** @internal */ @i export class Tagged {}
    export { Listed }; export default Default;
    export const api = { Held }, half = withContract((n) => n / 2, c);
    /** @internal */ export const tagged = withContract((n) => n, c);
    const local = withContract((n) => n, c);
    export namespace Space { @i export class Inner {} @i class Secret {} }
    export function make() { @i class Temporary {} }`;
  const shown = 'Open,Open.a,Open.f,get Open.g,Made,static Made.of,Listed,Default,Held,half,Inner'.split(',');

  test('is what is exported and public', () => {
    expect(headingsOf(pageOf(source))).toEqual(shown);
  });

  test('is everything with --all', () => {
    expect(headingsOf(pageOf(source, { all: true })).filter((it) => !shown.includes(it))).toEqual(
      'Open.b,Open.c,Open.#d,Open.e,set Open.g,new Made,Shy,Shy.m,Local,Tagged,tagged,local,Secret,Temporary'.split(
        ',',
      ),
    );
  });

  test('is a hint, where all is hidden', () => {
    expect(pageOf('@invariant(() => true) class Local {}')).toContain('`--all` shows the others');
  });
});

test('a signature is as a caller sees it', () => {
  const page = pageOf(`const c = requires(positive);
    @c export abstract class Box<T extends object = {}> extends Map<string, T> implements Iterable<any> {
      constructor(private readonly most: number, /* why */ name = 'box') { super(); }
      put(n: number): void;
      put(n: string, more?: boolean): void;
      @c put(n: any, more?: any) {}
      @c static async of<U>(n: number, { a }: { a: U }, ...rest: U[]): Promise<U> { return a; }
      @c @ensures(positive) accessor level: number = 1;
      @c 'a b'(n) {}
    }
    function twice(n: number): number;
    function twice(n: bigint): bigint;
    function twice(n) { return n + n; }
    export const double = withContract(twice, c);`);
  expect(signaturesIn(page)).toEqual([
    'abstract class Box<T extends object = {}> extends Map<string, T> implements Iterable<any>',
    "constructor(most: number, name = 'box')",
    'put(n: number): void\nput(n: string, more?: boolean): void',
    'static async of<U>(n: number, { a }: { a: U; }, ...rest: U[]): Promise<U>',
    'get level(): number',
    'set level(value: number)',
    "'a b'(n)",
    'function double(n: number): number\nfunction double(n: bigint): bigint',
  ]);
});

test.each([
  ['/**\n * One\n * line.\n *\n * More.\n */', 'One line.'],
  ['/** Old. */ /** New. @param n x */ // eslint-disable-line', 'New.'],
  ['/** Mail a@b.c of `@ensures`. */', 'Mail a@b.c of `@ensures`.'],
  [
    '/** See {@link A}, {@link A.b | that} and {@link https://a.example web}. */',
    'See `A`, that and [web](https://a.example).',
  ],
  ['/** A [guide](../guide.md), a [site](https://a.example). */', 'A guide, a [site](https://a.example).'],
  ['/** # A Map<K> or `Set<K>`. */', '\\# A Map\\<K> or `Set<K>`.'],
  ['/**\n * Use:\n * ```ts\n * f();\n * ```\n */', 'Use:'],
  ['/** @param n x */', undefined],
  ['/* Plain. */', undefined],
])('the summary of %j', (comment, summary) => {
  const page = pageOf(`${comment}\nexport const f = withContract((n) => n, requires(positive));`);
  expect(/```\n\n(?:([^|].*)\n\n)?\|/.exec(page)![1]).toBe(summary);
});

test('the index is sorted, gives first sentences, and links to the anchors that GitHub makes', () => {
  const state = (name) => `@invariant(() => true) export class ${name} {}`;
  const files = {
    'a.ts': `${API} /** Holds e.g. \`a. B\` things. More. */ ${state('Größe_$1')} ${state('Contracts')} ${state('Same')}`,
    'b.ts': `${API} ${state('Same')}`,
  };
  expect(toMarkdown(documented(files)).split('\n\n')[1].split('\n')).toEqual([
    '- [Contracts](#contracts-1)',
    '- [Größe\\_$1](#größe_1): Holds e.g. `a. B` things.',
    '- [Same](#same) in `a.ts`',
    '- [Same](#same-1) in `b.ts`',
  ]);
});

describe('an inherited contract', () => {
  const sectionOf = (page, name) => page.split(/^## /m).find((it) => it.startsWith(`${name}\n`));

  test('is a link to the nearest class that states any of it', () => {
    const page = toMarkdown(documented(shop));
    expect(sectionOf(page, 'Bin')).toContain('Inherited from Rack: [`take`](#racktake).');
    expect(sectionOf(page, 'Bin')).toContain(
      'Inherited from Shelf: [invariants](#shelf), [`get size`](#get-shelfsize), ',
    );
    expect(sectionOf(page, 'Bin')).not.toContain('| Clause');
    expect(sectionOf(page, 'Rack')).toContain('| requires (always) | as in [`Shelf.take`](#shelftake) |');
    expect(sectionOf(page, 'Shelf')).toContain('| or | `n must be positive` | whole units | Stock |');
  });

  test('is written out where its class is not on the page', () => {
    const page = pageOf(`@invariant((self) => self.a) export class Top { @requires((n) => n === 1) m(n) {} }
      @invariant((self) => self.b) class Hidden extends Top { @requires((n) => n === 2) m(n) {} }
      export class Low extends Hidden {}`);
    expect(
      sectionOf(page, 'Low')
        .split('\n')
        .filter((line) => /^\| [a-z]/.test(line)),
    ).toEqual([
      '| invariant | those of [`Top`](#top) |  |',
      '| invariant | `self.b` | Hidden |',
      '| requires either | `n === 2` | Hidden |',
      '| or | the precondition of [`Top.m`](#topm) |  |',
    ]);
  });
});
