// What the rules claim, held against real predicates and the real runtime.
import fc from 'fast-check';
import * as guards from 'ts-proviso/guards';
import { mistakesIn } from '../../../src/tools/check/mistakes';
import { loadProject } from '../../../src/tools/cli/load-project';
import { build, outcome, writeProject } from '../harness';
import { IMPORTS } from './cases';

function mistakesOf(text: string, compilerOptions = {}) {
  const { project, paths } = loadProject(
    writeProject({ 'tsconfig.json': JSON.stringify({ compilerOptions }), 'main.ts': IMPORTS + text }),
  );
  return project.read(project.graph.files.get(paths[0]), mistakesIn).result!;
}

test('what is said of generated preconditions is true of them', () => {
  const limit = fc.constantFrom(-2, 0, 0.5, 1, 2, 5);
  const { predicate } = fc.letrec<{ condition: string; predicate: string }>((tie) => ({
    condition: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(fc.constantFrom('<', '<=', '>', '>=', '===', '!=='), limit).map(([is, to]) => `n ${is} ${to}`),
      fc.constantFrom(
        '!!n',
        'n === undefined',
        'n != null',
        'Number.isInteger(n)',
        'Number.isFinite(n)',
        'n % 2 === 0',
      ),
      fc.tuple(tie('condition'), fc.constantFrom('&&', '||'), tie('condition')).map((parts) => `(${parts.join(' ')})`),
      tie('condition').map((it) => `!(${it})`),
    ),
    predicate: fc.oneof(
      { maxDepth: 2 },
      tie('condition').map((it) => `(n) => ${it}`),
      fc.constantFrom('positive', 'nonNegative', 'integer', 'finite', 'notNull', 'between(0, 2)', 'oneOf(1, 5)'),
      fc
        .tuple(fc.constantFrom('allOf', 'anyOf'), tie('predicate'), tie('predicate'))
        .map(([join, a, b]) => `${join}(${a}, ${b})`),
      fc.tuple(fc.constantFrom('not', 'optional'), tie('predicate')).map(([wrap, it]) => `${wrap}(${it})`),
    ),
  }));
  const pairs = fc.sample(fc.tuple(predicate, predicate), { seed: 14, numRuns: Number(process.env.PROGRAMS ?? 400) });
  const text = pairs.map(
    ([a, b], index) => `
      class Both${index} { @requires(${a}) @requires(${b}) f(n) {} }
      class Base${index} { @requires(${a}) f(n = 1) {} }
      class Sub${index} extends Base${index} { @requires(${b}) f(n) {} }`,
  );

  const values = [undefined, NaN, Infinity, -Infinity, ...Array.from({ length: 65 }, (_, index) => index / 4 - 8)];
  const real = (code: string) => new Function(...Object.keys(guards), `return ${code}`)(...Object.values(guards));
  const counts = {};
  const untrue = mistakesOf(text.join('')).filter(({ rule, target }) => {
    const [a, b] = pairs[Number(/\d+/.exec(target))].map(real);
    counts[rule!] = (counts[rule!] ?? 0) + 1;
    if (rule === 'defaulted-parameter') return a(undefined);
    if (rule === 'tightened-precondition') return ![...values, null].some((n) => a(n) && !b(n));
    return values.some((n) => (target.startsWith('Sub') || a(n)) && (target.startsWith('Base') || b(n)));
  });
  expect(untrue.map(({ rule, target }) => [rule, target, pairs[Number(/\d+/.exec(target))]])).toEqual([]);
  for (const rule of ['defaulted-parameter', 'tightened-precondition', 'impossible-precondition']) {
    expect(counts[rule]).toBeGreaterThan(20);
  }
});

// In each, `run` breaks a contract. «A|B» is A in the mistaken program, and B in the mended one.
const BASE = 'class A { @requires(positive) f(n: number) {} }';
test.each(
  [
    ['missing-class-decorator', `«|@contracted» ${BASE} class B extends A { f(n: number) {} }`, 'new B().f(0)'],
    [
      'missing-class-decorator',
      '@contracted class A { @requires(positive) static of(n: number) {} } «|@contracted» class B extends A { static of(n: number) {} }',
      'B.of(0)',
    ],
    [
      'missing-class-decorator',
      'class A { @invariant((self) => self.n > 0) n = 1; } «|@contracted» class B extends A { g() { this.n = 0; } }',
      'new B().g()',
      { experimentalDecorators: true },
    ],
    [
      'field-override',
      `@contracted ${BASE} class B extends A { «f = (n: number) => {}|f(n: number) {}» }`,
      'new B().f(0)',
    ],
    [
      'field-override',
      '@contracted class A { @requires(positive) accessor n = 1; } class B extends A { «|accessor» n = 1; }',
      'new B().n = 0',
    ],
    [
      'unchecked-recursion',
      'const f = withContract(function «f|go»(n: number): number { return n && f(n - 1); }, requires(positive));',
      'f(1)',
    ],
    [
      'missing-member',
      `@obeys(interfaceContract<any>('I', { «g|f»: [requires(positive)] })) class A { f(n: number) {} }`,
      'new A().f(0)',
    ],
    [
      'nothing-to-validate',
      'class A { @requires(«valid|(d) => !Number.isNaN(+d)») f(d: Date) {} }',
      'new A().f(new Date(NaN))',
    ],
  ].map(([rule, code, run, config = {}]) => [rule, code, run, config] as [string, string, string, object]),
)('%s finds a contract that the runtime does not check: %s', async (rule, code, run, config) => {
  const judge = async (variant: string) => {
    const text = `${code.replace(/«(.*?)\|(.*?)»/, variant)}\nexport const run = () => { ${run}; };`;
    const program = (await build(undefined, IMPORTS + text, {}, config)).run();
    return [mistakesOf(text, config).map((it) => it.rule), outcome(program.run)];
  };
  expect(await judge('$1')).toEqual([[rule], 'ok']);
  expect(await judge('$2')).toEqual([[], expect.stringContaining('Violation')]);
});

test("field-override finds the field for an interface's member, which the runtime refuses only at `new`", async () => {
  const text = `@obeys(interfaceContract<{ n: number }>('I', { n: [requires(positive)] })) export class A { n = 1; }`;
  const { A } = (await build(undefined, IMPORTS + text)).run();
  expect(mistakesOf(text, {}).map((it) => it.rule)).toEqual(['field-override']);
  expect(() => new A()).toThrow('I has a contract for this field');
});
