// Rendering does not depend on the decorator mode, so one of the two projects is enough.
import fc from 'fast-check';
import { ensures, requires, withContract } from 'ts-proviso';
import { violationOf, withoutStacks } from './support';

const parameters = { seed: 20261221, numRuns: 300 };
withoutStacks();

function expectReadable({ message, values }: { message: string; values: object }) {
  const lines = message.split('\n').filter((line) => !line.startsWith('  With a build plugin'));
  // A headline, the values and the blame: no value or predicate adds a line of its own.
  expect(lines).toHaveLength(Object.keys(values).length + 2);
  expect(lines.length).toBeLessThan(20);
  expect(lines.filter((line) => line.length > 600 || /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(line))).toEqual([]);
}

/** The violation of a predicate that says no, and whose source reads as `text`. */
function refusalBy(text: string, clause: any, args: unknown[]) {
  const check = () => false;
  const body = () => args[0];
  const { toString } = Function.prototype;
  Function.prototype.toString = function () {
    return this === check || this === body ? text : toString.call(this);
  };
  try {
    return violationOf(() => (withContract(body, clause(check)) as any)(...args));
  } finally {
    Function.prototype.toString = toString;
  }
}

const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)), maxLength: 300, size: 'max' }),
  fc.string({ unit: fc.constantFrom('\n', '\u001b', '\ud83d', '😀', '"', '\\'), maxLength: 300, size: 'max' }),
);

const trap = (): never => {
  throw new Error('trap');
};
const traps = ['get', 'has', 'ownKeys', 'getPrototypeOf', 'getOwnPropertyDescriptor'];
const disguises: ((value: any, text: string) => unknown)[] = [
  (value) => value,
  (value, text) => ({ [text]: value }),
  (value, text) => Object.assign(new Error(text), { cause: value }),
  (_, text) => Symbol(text),
  (value) => Object.defineProperty(() => {}, 'name', { value }),
  (value) => Object.create({ constructor: { name: value } }),
  (value) => ({ value, [Symbol.toStringTag]: value }),
  ...['Map', 'Set', 'Date', 'RegExp', 'Error'].map((tag) => (value: any) => ({
    source: value,
    [Symbol.toStringTag]: tag,
  })),
  (value) => Object.defineProperty({ value, toString: trap }, 'key', { get: trap, enumerable: true }),
  (value) => ((cycle: unknown[]) => (cycle.push(cycle, new Map([[cycle, cycle]])), cycle))([value]),
  ...traps.map((name) => (value: any) => new Proxy(Object(value), { [name]: trap })),
  (value) => (({ proxy, revoke }) => (revoke(), proxy))(Proxy.revocable(Object(value), {})),
];
const everything = {
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
  withObjectString: true,
};
// A recipe, as fast-check itself could not print the value.
const anyValue = fc.record({
  core: fc.oneof(fc.anything(everything), anyText),
  text: anyText,
  layers: fc.array(fc.nat(disguises.length - 1), { maxLength: 3 }),
});
const build = ({ core, text, layers }: { core: unknown; text: string; layers: number[] }) =>
  layers.reduce((value, layer) => disguises[layer]!(value, text), core);

test('a violation survives any value', () => {
  fc.assert(
    fc.property(anyValue, (recipe) => {
      const violation = refusalBy('(given) => given && given.key.key && given[0]', requires, [build(recipe)]);
      expectReadable(violation);
      expect(violation.values.given).toEqual(expect.any(String));
    }),
    parameters,
  );
});

test('a secret is redacted wherever it lies in a value', () => {
  fc.assert(
    fc.property(anyValue, (recipe) => {
      const value = build({ ...recipe, core: { password: 'hunter2' } });
      expect(refusalBy('(given) => given', requires, [value]).message).not.toContain('hunter2');
    }),
    parameters,
  );
});

test('a violation survives any predicate text', () => {
  const words = 'a b key this function class constructor return async #x 0 é => ... ?. . , : ; = / // /* */ \\ $ ${';
  const token = fc.constantFrom(...words.split(' '), ...'()[]{}"\'` \n');
  const start = fc.constantFrom('', '=>', '(', '({', '([', 'a =>', '(a, { key: b }) =>', 'function f(a) {', 'class {');
  const soup = fc.tuple(start, fc.string({ unit: token, maxLength: 60, size: 'max' })).map((parts) => parts.join(''));
  const clause = fc.constantFrom<any>(requires, requires.state, ensures, (check: any) => requires.args([check] as any));
  fc.assert(
    fc.property(fc.oneof(soup, soup, soup, anyText), clause, (text, form) => {
      expectReadable(refusalBy(text, form, [{ key: [1] }, null]));
    }),
    { ...parameters, numRuns: 1000 },
  );
});

test('a name is shown just where the predicate uses it, whatever surrounds it', () => {
  const noise = fc.constantFrom(
    '"b"',
    "'\\'b'",
    '`b`',
    '/b[/"]/.test(1)',
    '1 /* b */',
    '1 // b\n',
    'Math.b',
    '4 / 2 / 1',
    '(() => [{}])',
  );
  const head = fc.constantFrom('(a, b) =>', '(a, b = [")", {}]) =>', '(a, /* c, */ b) =>');
  fc.assert(
    fc.property(
      head,
      fc.shuffledSubarray(['a.key', 'b']),
      fc.array(noise),
      fc.array(noise),
      (start, used, before, after) => {
        const { values } = refusalBy(`${start} ${[...before, ...used, ...after, 'false'].join(' && ')}`, requires, [
          { key: 1 },
          2,
        ]);
        expect(Object.entries(values)).toEqual(used.map((name) => [name, name === 'b' ? '2' : '1']));
      },
    ),
    parameters,
  );
});

test.each([
  ['a string', `(a) => a === "${'x'.repeat(1e6)}"`],
  ['an expression', `(a) => ${'a.key && '.repeat(200)}a`],
  ['a path', `(a) => a${'.key'.repeat(2000)}`],
  ['a pattern', `(${'['.repeat(1000)}a${']'.repeat(1000)}) => a`],
])('a violation survives a predicate with %s of great length', (_, text) => {
  const cycle: any = [];
  expectReadable(refusalBy(text, requires, [Object.assign(cycle, { 0: cycle, key: cycle })]));
});

test.each([
  ['minified', 'e=>e>0'],
  ['native', 'function () { [native code] }'],
])("text that is %s gives way to the function's name and the arguments", (_, text) => {
  const { condition, values } = refusalBy(text, requires, [-1]);
  expect([condition, Object.values(values)]).toEqual(['check', ['-1']]);
});

test.each([
  ['(n) => { cov_1x2y3z().f[0]++; cov_1x2y3z().s[1]++; return n > 0; }', 'n > 0'],
  ['n => { cov_1().f[0]++; return (cov_1().b[0][0]++, n > 0) && (cov_1().b[0][1]++, n < 9); }', 'n > 0 && n < 9'],
])('coverage counters are taken out of %s', (text, expected) => {
  const { condition, values } = refusalBy(text, requires, [-1]);
  expect([condition, values]).toEqual([expected, { n: '-1' }]);
});

test('a name in a pattern after `...` is left out, not shown wrongly', () => {
  expect(refusalBy('(a, ...[b]) => a > b', requires, [1, 2]).values).toEqual({ a: '1' });
});
