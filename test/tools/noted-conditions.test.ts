// Random conditions, with and without notes: the same reads and calls in the same order, and the same answer.
import fc from 'fast-check';
import { build, tools } from './harness';

const { condition } = fc.letrec<Record<string, string>>((tie) => {
  const [value, truth] = [tie('value'), tie('condition')];
  const joining = (write: (...parts: string[]) => string, ...parts: fc.Arbitrary<string>[]) =>
    fc.tuple(...parts).map((texts) => write(...texts));
  const leaves = [
    'a',
    'o.x',
    'o.inner.y',
    'o.xs[a]',
    'o.missing?.y',
    'o.missing?.f(a).z',
    'o.f?.(a)',
    'LIMIT',
    'next()',
    '1',
  ];
  const depth = { maxDepth: 4, depthIdentifier: 'condition' };
  return {
    value: fc.oneof(
      depth,
      fc.constantFrom(...leaves, '(o.x as number)!', 'o.xs.length', 'count++', 'o.missing.y', 'typeof unknown'),
      joining((it) => `o.f(${it})`, value),
      joining((it) => `twice(...[${it}])`, value),
      joining((it) => `({ a, b: ${it} }).b`, value),
      joining((it) => `new Number(${it})`, value),
      joining((it) => `\`\${${it}}\`.length`, value),
      joining((it) => `o.xs.map((x) => x + ${it}).length`, value),
      joining((left, sign, right) => `(${left} ${sign} ${right})`, value, fc.constantFrom('+', '??', ',', '||'), value),
      joining((test, yes, no) => `(${test} ? ${yes} : ${no})`, truth, value, value),
    ),
    condition: fc.oneof(
      depth,
      joining((left, sign, right) => `${left} ${sign} ${right}`, value, fc.constantFrom('>', '===', '!=='), value),
      joining((it) => `!(${it})`, truth),
      joining((left, sign, right) => `(${left} ${sign} ${right})`, truth, fc.constantFrom('&&', '||'), truth),
      joining(
        (method, head, it) => `o.xs.${method}(${head} => ${it})`,
        fc.constantFrom('every', 'some'),
        fc.constantFrom('a', '(x, a)', '()'),
        truth,
      ),
      joining((it) => `o.xs.map((a) => ({ a })).every(({ a }) => ${it})`, truth),
      joining((it) => `o.pairs.some((a, _, x) => x && ${it})`, truth),
      fc.constantFrom(
        'o.xs.every(twice)',
        'o.pairs.some(twice)',
        'o.xs\n.every<number>(twice as any).valueOf()',
        'o.missing?.xs.every(twice)',
      ),
    ),
  };
});

const uses = [
  (it: string) => `withContract(() => {}, requires((a, o) => ${it}))`,
  (it: string) => `withContract(() => {}, requires(function (a, o) { if (a === 2) return next() > 2\n return ${it} }))`,
  (it: string) => `withContract((a, o) => {}, ensures((_, { args: [a, o] }) => ${it}))`,
  (it: string) => `(a, o) => { next()\n assert(${it}) }`,
];

const programWith = (functions: string[]) => `import { assert, ensures, requires, withContract } from 'ts-proviso';
  const LIMIT = 2;
  let count = 0;
  let trace = [];
  const next = () => (trace.push('next'), ++count);
  const twice = (n) => (trace.push('twice ' + n), 2 * n);
  const watched = (object) => new Proxy(object, { get: (_, key) => (typeof key === 'string' && trace.push(key), object[key]) });
  const o = watched({ x: 1, inner: watched({ y: 2 }), xs: [1, 0, 2], pairs: { some: (test) => test(1, 'key', test.length + test.name.length) }, f(n) { trace.push('f ' + n + (this === o)); return n; } });
  export const outcomes = [${functions.join(',\n')}].flatMap((f) => [0, 1, 2].map((a) => {
    [count, trace] = [0, []];
    try { f(a, o); } catch (error) { trace.push(error.name); }
    return trace.join();
  }));`;

test.each(tools)('a condition that the %s notes is evaluated as it was written, once', async (tool) => {
  const use = fc.tuple(fc.constantFrom(...uses), condition).map(([write, text]) => write(text));
  await fc.assert(
    fc.asyncProperty(fc.array(use, { minLength: 1, maxLength: 40, size: 'max' }), async (functions) => {
      const source = programWith(functions);
      const noted = await build(tool, source);
      expect(noted.warnings).toEqual([]);
      // A report without notes reads the paths in a condition again, unless it hides values.
      const plain = await build(
        undefined,
        `import { configure } from 'ts-proviso'; const undo = configure({ values: 'hide' }); ${source} undo();`,
      );
      expect(noted.run().outcomes).toEqual(plain.run().outcomes);
    }),
    { seed: tools.indexOf(tool) + 1, numRuns: Number(process.env.PROGRAMS ?? 10) },
  );
});
