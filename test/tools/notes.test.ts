import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { type ContractViolation, requires, withContract } from 'ts-proviso';
import { transformer } from 'ts-proviso/transformer';
import { createRewriter } from '../../src/tools/plugins/shared/rewriter';
import { parseOptions } from '../../src/tools/rewrite/options';
import { build, normalized, strip, tools, toolsAndModes, writeProject } from './harness';

const casesIn = join(__dirname, '../integration/reports');
const read = (...path: string[]) => readFileSync(join(casesIn, ...path), 'utf8');
const cases = Object.fromEntries(
  readdirSync(join(casesIn, 'cases')).map((name) => [`src/${name}`, read('cases', name)]),
);

const IMPORTS = "import { assert, contracted, ensures, requires, withContract } from 'ts-proviso';\n";

function violationOf(call: () => unknown): ContractViolation {
  try {
    call();
  } catch (error) {
    return error as ContractViolation;
  }
  throw new Error('Expected a violation.');
}

test.each(toolsAndModes)('the %s gives the report cases their text with %s decorators', async (tool, _, config) => {
  const { run, warnings } = await build(tool, { ...cases, 'main.ts': "export * from './src/reports';" }, {}, config);
  expect(warnings).toEqual([]);
  expect(run().reports).toBe(read('expected.txt'));
});

describe.each(tools)('with the %s', (tool) => {
  /** The violation of a predicate, which may use what `above` declares. */
  async function refusal(predicate: string, args: unknown[], above = '') {
    const source = `${IMPORTS}${above}\nexport const f = withContract((a, b) => {}, requires(${predicate}));`;
    const { f } = (await build(tool, source)).run();
    return violationOf(() => f(...args));
  }

  test('ensures.onThrow.old has its parts noted, and a message function is left to the failure', async () => {
    const source = `${IMPORTS}const total = (list) => list.length;
      export const add = withContract((list) => { list.push(0); throw new Error(); },
        ensures.onThrow.old((_, list) => total(list), (_, { args: [list], old }) => total(list) === old, (_, { old }) => 'had ' + old));
      export const check = (n) => assert(n > 1, () => 'got ' + n);`;
    const { add, check } = (await build(tool, source)).run();
    const { message, values } = violationOf(() => add([]));
    expect(message).toContain('ensures total(list) === old: had 0\n');
    expect(values).toMatchObject({ 'total(list)': '1', old: '0' });
    expect(violationOf(() => check(0)).message).toContain('assertion failed: got 0\n  Condition: n > 1');
  });

  test.each<[string, string, unknown[], object, string?]>([
    ['no part that was passed over', '(a) => a.x > 0 && a.y > 0', [{ x: 0, y: 0 }], { 'a.x': '0' }],
    [
      'each call as it was',
      '() => next() > next()',
      [],
      { 'next()': '1', 'next() (again)': '2' },
      'let n = 0; const next = () => ++n;',
    ],
    [
      'a value as the predicate saw it',
      '(a) => a.n++ < 0 || a.read > 5',
      [
        {
          n: 0,
          get read() {
            return this.n++;
          },
        },
      ],
      { 'a.read': '1' },
    ],
    [
      'the branch that was taken',
      '(a) => (a.big ? a.max > 9 : a.min > 9)',
      [{ big: false, min: 1, max: 2 }],
      { 'a.big': 'false', 'a.min': '1' },
    ],
    ['an optional chain', '(a) => a?.b.size() > 0', [null], { 'a?.b.size()': 'undefined', a: 'null' }],
    [
      'the items of nested searches',
      '(a) => a.every((row) => row.every((n) => n > 0))',
      [[[1], [2, 0]]],
      { a: '[[1], [2, 0]]', 'a[1]': '[2, 0]', row: '[2, 0]', 'row[1]': '0', n: '0' },
    ],
    [
      'the item that a named function refused',
      '(a) => a.every(Number.isInteger)',
      [[1, 1.5]],
      { a: '[1, 1.5]', 'a[1]': '1.5' },
    ],
    ['no item where none decided', '(a) => a.some((n) => n > 5)', [[1, 2]], { a: '[1, 2]' }],
    [
      'the variables of a block',
      '(a) => { const half = a / 2; return half > MIN; }',
      [2],
      { half: '1', MIN: '5', a: '2' },
      'const MIN = 5;',
    ],
    [
      'the parts of a constant predicate',
      'isBig',
      [[1]],
      { 'sum(a)': '1', a: '[1]' },
      'const sum = (a) => a[0]; const isBig = (a) => sum(a) > 5;',
    ],
    ['what a predicate had been given when it threw', '(a) => a.b.c.d > 0', [{ b: {} }], { 'a.b.c': 'undefined' }],
  ])('a report shows %s', async (_, predicate, args, values, ...above) => {
    expect((await refusal(predicate, args, ...above)).values).toEqual(values);
  });

  test('a report says where two long arrays first differ', async () => {
    const numbers = Array.from({ length: 50 }, (_, index) => index);
    const above = 'const equal = (a, b) => a.join() === b.join();';
    const { message } = await refusal('(a, b) => equal(a, b)', [numbers, numbers.with(31, -1)], above);
    expect(message).toContain('a and b first differ at index 31: 31 against -1.');
  });

  test('a condition is given on one line, without comments', async () => {
    const { condition } = await refusal(
      '(a) =>\n  [\n    1, // first\n    2,\n  ].includes(a) /* rare */ &&\n  a > 0',
      [3],
    );
    expect(condition).toBe('[1, 2].includes(a) && a > 0');
  });

  test('a predicate that other code calls too is left as it is', async () => {
    const source = `${IMPORTS}export const isBig = (a) => a > 5;\nexport const f = withContract((a) => {}, requires(isBig));`;
    const { f, isBig } = (await build(tool, source)).run();
    expect([isBig(9), isBig(1), violationOf(() => f(1)).values]).toEqual([true, false, { a: '1' }]);
  });

  test('an assert works in an arrow, after an await, under a bare `if` and in a recursion', async () => {
    const source = `${IMPORTS}export const arrow = (n) => assert(n > 0)
      export async function later(n) { if (n < 9) assert((await n) > 0); else return 'big' }
      export function nested(n) { assert(n === 0 || (nested(n - 1), n !== 2)) }`;
    const { arrow, later, nested } = (await build(tool, source)).run();
    expect(violationOf(() => arrow(0))).toMatchObject({ target: 'arrow', values: { n: '0' }, location: 'main.ts:2' });
    await expect(later(0)).rejects.toMatchObject({ target: 'later', condition: '(await n) > 0' });
    expect(await later(9)).toBe('big');
    expect(violationOf(() => nested(3)).values).toMatchObject({ n: '2' });
  });

  const KEPT = `${IMPORTS}export class Till {
    @requires((amount) => amount > 0) @ensures((left) => left >= 0) take(amount) { assert(amount < 9); return 5 - amount; }
  }`;

  test('a kept clause has its note, and what was stripped leaves no text', async () => {
    const { run, output } = await strip(tool, KEPT, { keep: 'requires' });
    expect(violationOf(() => new (run().Till)().take(0))).toMatchObject({ location: 'main.ts:3' });
    expect(output['main.js']).not.toMatch(/left|< 9/);
  });

  test('`sourceText: false` adds nothing, and a full strip is the same either way', async () => {
    expect((await build(tool, KEPT, { sourceText: false })).output).toEqual((await build(undefined, KEPT)).output);
    expect((await strip(tool, KEPT)).output).toEqual((await strip(tool, KEPT, { sourceText: false })).output);
  });
});

describe.each(toolsAndModes)('with the %s and %s decorators, notes', (tool, _, config) => {
  const run = async (source: string, more = {}) =>
    (await build(tool, IMPORTS + source, {}, { ...config, ...more })).run();

  test.each([
    'declare global { var absent: object | undefined; }',
    'declare const absent: object | undefined;',
    'declare namespace absent { const id: number; }',
  ])('do not read a name that is only declared: %s', async (declaration) => {
    const { Cache } = await run(`${declaration} export class Cache {
      @requires(() => typeof absent === 'undefined' && [1].every(function () { return typeof (absent) !== 'object'; }))
      fill() { assert(typeof absent === 'undefined'); return 'filled'; } }`);
    expect(new Cache().fill()).toBe('filled');
  });

  test.each(['es2022', 'es2017'])('leave `super(…)` where fields are set, for %s', async (target) => {
    const { Sub } = await run(
      `class Base { constructor(readonly n: number) {} }
      export class Sub extends Base { twice = 2 * this.n; constructor(readonly size: number) { super((assert(size > 0), size)); } }`,
      { target },
    );
    expect(new Sub(1)).toEqual({ n: 1, size: 1, twice: 2 });
    expect(violationOf(() => new Sub(0)).values).toEqual({ size: '0' });
  });

  test.each([
    'Option.some(onGround).value === onGround',
    'Option.some((x) => x).value.length === 1 && Option.some(() => 1).value.length === 0',
    "Option.some(function (a, b) {}).value.name === ''",
    'grid.every(onGround)',
    'grid.every((...all) => all.length === 4)',
    'grid.every(function () { return this === grid && arguments.length === 4; })',
    '!grid.every(() => false)',
    'new Rows(1).every(onGround)',
    '(() => [1])().every((Number.isInteger as any)) === true && ![1].some(isNaN)',
    'none?.list.every(onGround) === undefined',
    '!(lazy.every(({ qty }) => qty > 0) || reads > 0)',
  ])("do not take any `every` or `some` for an array's: %s", async (condition) => {
    const { Level } = await run(`const Option = { some: (value) => ({ value }) }, none = undefined;
      const grid = { every(test) { return test.call(this, 1, 0, 0, 0); } };
      class Rows extends Array { every(test) { return test(1, 0, 0, 0); } }
      let reads = 0;
      const lazy = { every: (test) => test({ qty: 0 }, 0, new Proxy({}, { get: () => reads++ })) };
      function onGround(v, x, y, z) { return z === 0; }
      export class Level { @requires(() => ${condition}) load() { assert(${condition}); return 'loaded'; } }`);
    expect(new Level().load()).toBe('loaded');
  });

  test('give the item that the callback got, and an index only in a list', async () => {
    const { Shop } = await run(
      `export class Shop { @requires((lines) => lines.every(({ qty }) => qty > 0)) order(lines) {} }`,
    );
    const lines = [{ qty: 1 }, { qty: 0 }];
    const linked = { every: (test) => lines.every((line, at) => test(line, at + 7, linked)) };
    expect(violationOf(() => new Shop().order(lines)).values).toMatchObject({ 'lines[1]': '{ qty: 0 }' });
    expect(violationOf(() => new Shop().order(linked)).values).toMatchObject({ 'lines[…]': '{ qty: 0 }' });
  });
});

test('a predicate that an earlier version has given notes still hands over its values', () => {
  const note = { proviso: 1, conditions: [{ text: 'size() > 9', parts: [{ text: 'size()', slot: 0 }], slots: 1 }] };
  const noted = (requires as any)((witness) => () => witness(3), note);
  expect(violationOf(withContract(() => {}, noted)).values).toEqual({ 'size()': '3' });
});

describe('code that has its notes', () => {
  const source = `${IMPORTS}export class Till { @requires((till) => till.cash > 0) take(till) { assert(till.cash < 9); } }
    export const halve = withContract((n) => n / 2, requires((n) => n % 2 === 0));`;

  test('gets no more from a second tool', async () => {
    const { texts } = await build('rewriter', source);
    expect(texts['main.ts']).not.toBe(source);
    expect((await build('rewriter', texts)).texts).toEqual(texts);
  });

  test('can still be stripped', async () => {
    const { output, warnings, run } = await strip('rewriter', (await build('rewriter', source)).texts);
    expect(warnings).toEqual([]);
    expect(normalized(output['main.js'])).not.toMatch(/proviso|cash/);
    expect([new (run().Till)().take({ cash: 0 }), run().halve(3)]).toEqual([undefined, 1.5]);
  });

  test('keeps its line numbers', async () => {
    for (const head of [IMPORTS, `${IMPORTS.replace(';', '')}\n`, IMPORTS.replace('\n', '\r\n')]) {
      const text = `${head}assert(1);\nconst mark = 1;`;
      const lineOf = (code) => code.split('\n').findIndex((line) => line.includes('mark'));
      expect(lineOf((await build('rewriter', text)).texts['main.ts'])).toBe(lineOf(text));
    }
  });
});

describe('a build that only notes the source does not fail for', () => {
  const source = `${IMPORTS}assert(limit > 0);`;

  test('want of a compiler, and says so once', async () => {
    const root = writeProject({ 'a.ts': source, 'node_modules/typescript/package.json': '{ "version": "5.0.4" }' });
    const rewrite = (rewriter) => rewriter.rewrite(source, join(root, 'a.ts'));
    const rewriter = createRewriter(parseOptions({ strip: false }), { root });
    expect(await rewrite(rewriter)).toMatchObject({
      change: undefined,
      warnings: [{ message: expect.stringMatching(/^Reports will lack their text.*found typescript 5\.0\.4/) }],
    });
    expect((await rewrite(rewriter)).warnings).toEqual([]);
    await expect(rewrite(createRewriter(parseOptions({ strip: true }), { root }))).rejects.toThrow('5.0.4');
  });

  test('a syntax that only the host knows', async () => {
    const root = writeProject({});
    const rewriter = createRewriter(parseOptions({ strip: false }), { root });
    const flow = `${source}\nopaque type Id = {| id: ?string |};`;
    expect(await rewriter.rewrite(flow, join(root, 'a.js'))).toMatchObject({ change: undefined, warnings: [] });
  });

  test.each([{ strip: false }, { strip: true, keep: 'requires' } as const])(
    'another transformer that has replaced a part of a condition, with %j',
    (options) => {
      const inlining = (context) => (file) => {
        const visit = (node) =>
          ts.isCallExpression(node) && node.getText() === 'limit()'
            ? ts.factory.createNull()
            : ts.visitEachChild(node, visit, context);
        return visit(file);
      };
      const warn = jest.spyOn(console, 'warn').mockImplementation();
      const transformers = { before: [inlining, transformer(options)] };
      const text = `${IMPORTS}export const f = withContract(g, requires(() => limit() > 0));`;
      const fileName = join(writeProject({ 'a.ts': text }), 'a.ts');
      const { outputText } = ts.transpileModule(text, { fileName, transformers });
      expect(warn.mock.calls).toEqual([
        [expect.stringMatching(/Reports will lack.*Put ts-proviso\/transformer first/)],
      ]);
      warn.mockRestore();
      expect(outputText).toContain('requires(() => null > 0)');
    },
  );
});
