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
    export class Rack extends Shelf { @requires((units) => units === 0) @ensures((left) => left < 5) take(units) { return 0; } }
    @contracted export class Tray extends Rack { static of(size) {} }`,
  'main.ts': `import { Rack } from './rack'; export * from './rack'; export * from './shelf';
    export class Bin extends Rack { take(amount) { return 0; } get size() { return 0; } }`,
};

test.each(modes)('with %s decorators the docs say what contractsOf does', async (_, config) => {
  const exported = (await build(undefined, shop, {}, config)).run();
  const contracts = documented(shop, config).flatMap((file) => file.contracts);
  const comparable = ({ name, invariants, members }) => {
    const sorted = members.toSorted((a, b) => `${a.name} ${a.kind}`.localeCompare(`${b.name} ${b.kind}`));
    const sourceOnly = ['old', 'parameters'];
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
  );
  expect(page.slice(page.indexOf('## Sub'))).toBe(
    [
      '## Sub',
      '',
      'In `sub.ts`.',
      '',
      'More may come from `@obeys(pick())`, which cannot be read from source.',
      '',
      '| Clause | Condition | Message | From |',
      '| --- | --- | --- | --- |',
      '| invariant | `self.a \\|\\| self.b` | a\\_b \\| \\<c> | Base |',
      '',
      '### `m(n, ...more)`',
      '',
      '| Clause | Condition | Message | From |',
      '| --- | --- | --- | --- |',
      '| requires (always) | `` n !== `x` `` |  | Base |',
      '| requires either | `n < 0` |  | Sub |',
      '| or | `n must satisfy between(0, limit)` |  | Base |',
      '| and | `n % 2` |  | Base |',
      '| ensures | `r > old`, where `old` is `self.a` |  | Base |',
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
  const linesOf = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---').split('\n');
  expect(linesOf(toMarkdown(documented(shop)))).toEqual(
    expect.arrayContaining(linesOf(/```md\n([^]*?)```/.exec(manual)![1])),
  );
});
