import { type Case, testRule } from './cases';

describe('tightened-precondition', () => {
  const pair = (base: string, override: string, parameters = 'n: number') => `
    @contracted class Base { limit = 9; balance = 5; isOpen = true; get isReady() { return true; } ${base} take(${parameters}) {} }
    class Sub extends Base { ${override} override take(${parameters}) {} }
    declare function isPrime(n: number): boolean;`;
  const tight = (base: string, override: string, parameters?) =>
    pair(`@requires(${base})`, `«@requires(${override})»`, parameters);
  const fine = (base: string, override: string, parameters?) =>
    pair(`@requires(${base})`, `@requires(${override})`, parameters);

  testRule(
    'tightened-precondition',
    [
      [
        tight('(n) => n > 0', '(x) => x <= 100'),
        'lets in n = 101, which this clause refuses, and n = 0, which Base.take refuses',
        '{ assert(n <= 100); }',
      ],
      [tight('positive', `between(1, 100), 'too many'`), 'n = 101', `assert(between(1, 100)(n), 'too many')`],
      tight('(n) => n > 0', '(n) => n > 10'),
      tight('(n) => n >= 0', '(n) => n === 0'),
      tight('(n) => n >= 0', 'positive'),
      tight('between(1, 10)', 'between(5, 20)'),
      tight('between(1, 10)', 'integer'),
      tight('positive', 'allOf(positive, finite)'),
      tight('positive', '(n) => n % 2 === 0'),
      tight('positive', '(n) => n > 0 && isPrime(n)'),
      tight('optional(positive)', 'positive', 'n?: number'),
      tight('notBlank', 'lengthBetween(1, 20)', 's: string'),
      tight('notBlank', `oneOf('a', 'b')`, 's: string'),
      [tight('notBlank', 'matches(/^[a-z]+$/)', 's: string'), 'lets in s = "Some text, 2 words!", which'],
      [
        tight('notBlank', 'allOf(notBlank, lengthBetween(1, 20))', 's: string'),
        'lets in calls that this clause refuses',
      ],
      [tight('notNull', 'matches(/@/)', 's: string'), 'lets in s = "text", which'],
      [tight('notBlank', '(s) => s.length <= 20', 's: string'), 'refuses, and s = " ", which Base.take refuses'],
      [pair('@requires(notNull)', '«@requires(notBlank)»', 's: string'), 'lets in s = "'],
      [
        pair('@requires(positive)', '«@requires.args([positive, notBlank])»', 'n: number, s: string'),
        'with s = "", which',
      ],
      tight(`oneOf('a', 'b')`, `(s) => s === 'a'`, 's: string'),
      tight('(a, b) => a <= b', '(x, y) => y > x', 'a: number, b: number'),
      tight('(a) => a > 0', '(_, b) => b > 0', 'a: number, b: number'),
      tight('({ qty }) => qty > 0', '(line) => line.qty < 10', 'line: { qty: number }'),
      [
        pair('@requires(positive)', '«@requires.state((self) => self.isOpen)»'),
        'calls that this clause refuses',
        'assert(this.isOpen)',
      ],
      pair('@requires(positive)', '«@requires.state((self, n) => n <= self.limit)»'),
      pair('@requires.state((self, n) => n > 0 && n <= self.balance)', '«@requires((n) => n <= 100)»'),
      pair('@requires(positive)', '@requires(positive) «@requires((n) => n <= 100)»'),
      pair('@requires(positive, { always: true })', '«@requires.args([(n) => n <= 100])»'),
      [
        `import { requires } from 'ts-proviso';
      class Base { @requires((n) => n > 0) take(n: number) {} }
      export class Sub extends Base {
        «@requires((n) => n <= 100)»
        override take(n: number) {
          return;
        }
      }`,
        'Put the condition on Base.take',
        '@contracted\n      export class Sub extends Base {\n        override take(n: number) {\n          assert(n <= 100);\n          return;',
      ],
      `const Taker = interfaceContract<{ take(n: number): void }>('Taker', { take: [requires(positive)] });
     @obeys(Taker) class A { «@requires((n) => n < 5)» take(n: number) {} }`,
      `import { requires } from 'ts-proviso'; import { Base, MAX } from './base';
     class Sub extends Base { «@requires((n) => n <= MAX)» override take(n: number) {} }`,
      `@contracted class A { @requires((v) => v > 0) accessor v = 1; } class B extends A { «@requires((v) => v < 9)» override accessor v = 1; }`,

      // Widened or restated.
      fine('(n) => n > 0', '(n) => n >= 0'),
      fine('(n) => n > 0', '(m) => 0 < m'),
      fine('(n) => n > 0', '(n) => n >= 1'),
      fine('(n) => n > 0', '(n) => !(n <= 0)'),
      fine('(n) => n >= 0', 'nonNegative'),
      fine('(n) => n > 0', `(n) => typeof n === 'number' && n > 0 && !Number.isNaN(n)`),
      fine('(n) => n >= 0', 'allOf(notNull, nonNegative)'),
      fine('positive', 'optional(positive)'),
      fine('positive', '() => true'),
      fine('positive', '(n) => n > 0 || isPrime(n)'),
      fine('between(1, 10)', 'between(0, 100)'),
      fine('between(1, 10)', 'finite'),
      fine('positive', 'finite'),
      fine('(n) => n > 0', '(n) => Number.isFinite(n)'),
      fine('notBlank', 'matches(/./)', 's: string'),
      fine('notBlank', 'matches(/\\S/)', 's: string'),
      fine('notBlank', 'matches(/^ +$/)', 's: string'),
      fine(`oneOf('a', 'b')`, 'matches(/^[0-9]$/)', 's: string'),
      fine(`(s) => s.startsWith('a')`, 'matches(/^[ab]/)', 's: string'),
      fine('lengthBetween(1, 2)', 'matches(/^.{1,3}$/)', 's: string'),
      fine('allOf(positive, integer)', 'integer'),
      fine('(n) => n !== 0', 'not(oneOf(0))'),
      fine('(n) => n !== 0', '(n) => n > 0 || n < 0'),
      fine('(n) => isPrime(n)', '(m) => isPrime(m) || m === 1'),
      fine('(n) => isPrime(n)', 'positive'),
      fine('(n) => n > 0 && isPrime(n)', '(n) => n > 1'),
      fine('(xs) => xs.length !== 0', 'notEmpty', 'xs: number[]'),
      fine('(s) => s.size > 0', 'notEmpty', 's: Set<number>'),
      fine('notBlank', 'notEmpty', 's: string'),
      fine('(q) => !q.isEmpty', '(q) => q.size > 0', 'q: { isEmpty: boolean; size: number }'),
      fine('notBlank', `(s) => s.trim() !== ''`, 's: string'),
      fine(`(s) => s !== ''`, '(s) => s.length > 0', 's: string'),
      fine('matches(/^a$/)', 'matches(/a/)', 's: string'),
      fine(`(s) => s !== 'c'`, `oneOf('a', 'b')`, `s: 'a' | 'b' | 'c'`),
      fine('(a, b) => a < b', '(a, b) => a <= b', 'a: number, b: number'),
      fine('instanceOf(RangeError)', 'instanceOf(Error)', 'e: Error'),
      fine('each(positive)', 'each(nonNegative)', 'xs: number[]'),
      fine('(x) => x !== undefined', 'notNull', 'x?: number'),
      pair(
        '@requires.state((self, n) => n <= self.balance)',
        '@requires.state((self, n) => n <= self.balance + self.limit)',
      ),
      pair(
        '@requires.state((self, n) => n > 0 && n <= self.balance)',
        '@requires.state((self, n) => n <= self.balance + self.limit)',
      ),
      pair('@requires.state((self, n) => n > 0 && n <= self.limit)', '@requires(between(1, 100))'),
      pair('@requires(between(1, 10))', '@requires.state((self, n) => n >= 1 && n <= self.limit)'),
      pair('@requires.state((self) => self.isReady)', '@requires.state((self) => self.isOpen)'),
      `const atMost = (max: number) => requires((n: any) => n <= max) as any; ${pair('@atMost(5)', '@atMost(10) @requires((n) => n !== 7 || n === 7)')}`,
      // Cases that are added.
      fine('between(1, 10)', '(n) => n > 10'),
      fine('between(1, 10)', 'between(10, 20)'),
      fine('positive', '(n) => n === -1'),
      fine('(n) => n! >= 0', '(n) => n === null', 'n: number | null'),
      fine(`(x) => typeof x === 'number'`, `(x) => typeof x === 'string'`, 'x: unknown'),
      fine('(n) => n > 0', '(_, force) => force', 'n: number, force: boolean'),
      pair('@requires((n) => n <= 10)', '@requires.state((self, n) => n > self.limit)'),
      // It does bind, or there is nothing to be an alternative to.
      pair('@requires(positive)', '@requires((n) => n > 0 && n <= 100, { always: true })'),
      pair('', '@requires((n) => n <= 100)'),
      pair('@ensures(() => true)', '@requires((n) => n <= 100)'),
      `${fine('between(1, 10)', '(n) => n > 10')} class Third extends Sub { @requires((n) => n > 5) override take(n: number) {} }`,
      `@requires(positive) class A { constructor(n: number) {} } @requires((n) => n < 5) class B extends A { constructor(n: number) { super(1); } }`,
    ] as Case[],
    {
      files: {
        'base.ts': `import { contracted, requires } from 'ts-proviso';
        export const MAX = 50;
        @contracted export class Base { @requires((n) => n > 0) take(n: number) {} }`,
      },
    },
  );
});

describe('impossible-precondition', () => {
  const on = (clauses: string, parameters = 'n: number') =>
    `class A { state = ''; items = [1]; ${clauses} f(${parameters}) {} }`;
  testRule('impossible-precondition', [
    [on('«@requires((n) => n < 0 && n > 100)»'), 'an && that should be ||'],
    [on('@requires(positive) @requires(finite) «@requires((n) => n < 0)»'), 'both this precondition and `positive`.'],
    on('«@requires(allOf(integer, between(0.2, 0.8)))»'),
    on('«@requires((n) => Number.isInteger(n) && n > 1 && n < 2)»'),
    on('«@requires(between(10, 1))»'),
    on('«@requires(allOf(positive, not(positive)))»'),
    on(`@requires(oneOf('a', 'b')) «@requires((s) => s === 'c')»`, 's: string'),
    on(`@requires.state((self) => self.state === 'a') «@requires.state((self) => self.state === 'b')»`),
    on('«@requires.state((self) => self.items.length < 0)»'),
    on('@requires(notEmpty) «@requires((xs) => xs.length === 0)»', 'xs: number[]'),
    on('«@requires((a, b) => a < b && b < a)»', 'a: number, b: number'),
    on('@requires.args([undefined, positive]) «@requires((_, b) => b <= 0)»', 'a: number, b: number'),
    `const MIN = 10, MAX = 1; ${on('«@requires((n) => n >= MIN && n <= MAX)»')}`,
    `withContract((n: number) => n, requires(positive), «requires((n) => n <= 0)»).name;`,
    `interfaceContract<{ f(n: number): void }>('I', { f: [«requires((n) => n > 1 && n < 1)»] });`,
    `«@requires((n) => n > 1 && n < 1)» class A { constructor(n: number) {} } class B extends A {}`,

    on('@requires((n) => n < 0 || n > 100)'),
    on('@requires((n) => n > 0 && n < 1)'),
    on('@requires((n) => n >= 5 && n <= 5)'),
    on('@requires((n) => n > 1e300 && n !== Infinity)'),
    on('@requires((n) => n > 1e17 && n < 2e17)'),
    on('@requires((n) => !(n > 0) && !(n <= 0))'),
    on('@requires((n) => n !== 1 && n !== 2 && n >= 1 && n <= 2)'),
    on('@requires((n) => Number.isInteger(n) && !Number.isSafeInteger(n))'),
    on('@requires((n) => n > 0n && n < 2n && n !== 0n)', 'n: bigint'),
    on('@requires((a, b) => a > 0 && b < 0)', 'a: number, b: number'),
    on('@requires((a, b) => a <= b && a >= b && a !== b)', 'a: Date, b: Date'),
    on('@requires((p) => p.length > 0 && p.length < 1)', 'p: { length: number }'),
    on('@requires((xs, i, j) => xs[i]! > 0 && xs[j]! < 0)', 'xs: number[], i: number, j: number'),
    on(`@requires((s) => s.startsWith('a') && !s.startsWith('ab'))`, 's: string'),
    on('@requires((xs) => xs.some((x) => x > 0) && !xs.some((x) => x < 0))', 'xs: number[]'),
    on('@requires((a = 1, b = 2) => a < b && a > 0)', 'a?: number, b?: number'),
    on('@requires((...xs) => xs[0]! > 0 && xs[1]! < 0)', '...xs: number[]'),
    on('@requires(allOf(optional(positive), optional((n: number) => n < 0)))', 'n?: number'),
    on('@requires(allOf(each(positive), not(each(integer))))', 'xs: number[]'),
    on(`@requires(() => false, 'not supported')`),
    `let min = 10; min = 0; ${on('@requires((n) => n >= min && n <= 5)')}`,
    `const is = (x: number) => (n: number) => n === x; ${on('@requires(is(1)) @requires(not(is(2)))')}`,
    `class A { @requires(positive) f(n: number) {} } class B extends A { @requires((n) => n < 0) override f(n: number) {} }`,
  ]);
});

describe('defaulted-parameter', () => {
  const on = (clauses: string, parameters = 'n = 10') =>
    `class A { count = 0; ${clauses} f(${parameters}): number[] { return []; } }`;
  testRule(
    'defaulted-parameter',
    [
      [on('@requires(«positive»)'), 'fails whenever n is left out', '@requires(optional(positive))'],
      [on('@requires(«(n) => n > 0»)'), 'gets undefined', '(n = 10) => n > 0'],
      [on('@requires(«n => n > 0»)'), 'gets undefined', '(n = 10) => n > 0'],
      [on('@ensures(«(r, { args: [n] }) => r.length === n»)'), 'gets undefined', 'args: [n = 10]'],
      [`import { requires } from 'ts-proviso'; ${on('@requires.args([«(n) => n > 0»])')}`, 'gets undefined'],
      on('@requires.args([notBlank, «between(1, 50)»])', 's: string, n = 10'),
      on('@requires(«lengthBetween(1, 5)»)', `s = 'a'`),
      on('@requires(«matches(/a/)»)', `s = 'a'`),
      on('@requires(«(xs) => xs.every((x) => x > 0)»)', 'xs: number[] = []'),
      on('@requires(«(xs) => !xs.includes(0)»)', 'xs: number[] = []'),
      on('@requires(«({ size }) => size !== 0»)', 'options = { size: 1 }'),
      on('@requires(«(n) => n % 2 === 0»)'),
      on('@requires.state(«(self, n) => n <= self.count»)', 'n = this.count'),
      on('@ensures.old((self) => self.count, «(_, { self, old, args }) => self.count === old + args[0]»)'),
      `@requires(«positive») class A { constructor(n = 1) {} }`,
      `export const f = withContract((n = 1) => n, requires(«positive»));`,
      `@contracted class A { @requires(positive) f(n: number) {} } class B extends A { override f(«n = 1») {} }`,
      `@contracted class A { @requires(«positive») f(n = 1) {} } class B extends A { override f(n = 1) {} }`,

      on('@requires(optional(positive))'),
      on('@requires((n = 10) => n > 0)'),
      on('@requires((n) => n === undefined || n > 0)'),
      on('@requires((n) => n == null || n > 0)'),
      on(`@requires((n) => typeof n === 'undefined' || n > 0)`),
      on('@requires((n) => !n || n > 0)'),
      on('@requires((n) => (n ?? 10) > 0)'),
      on('@requires((n) => (n === undefined ? true : n > 0))'),
      on('@requires((n) => !(n <= 0))'),
      on('@requires((n) => n !== 0)'),
      on('@requires((n) => { if (n === undefined) return true; return n > 0; })'),
      on('@requires((xs) => xs?.length !== 0)', 'xs = [1]'),
      on('@requires((xs) => xs?.[0].toFixed() !== "")', 'xs = [1]'),
      on('@requires((xs) => !xs || xs.length > 0)', 'xs = [1]'),
      on('@requires(({ size } = { size: 1 }) => size > 0)', 'options = { size: 1 }'),
      on('@requires(anyOf(oneOf(undefined), positive))'),
      on('@requires(positive)', 'a: number, n = 10'),
      on('@requires(positive)', 'n?: number'),
      on('@ensures((r, { args: [n = 10] }) => r.length === n)'),
      on('@ensures((r, { args: [n] }) => r.length !== n)'),
      on('@ensures((r, { args }) => args.length === 0 || r.length === args[0])'),
      `@contracted class A { @requires(optional(positive)) f(n = 1) {} } class B extends A { @requires((n) => n < 0) override f(n = 1) {} }`,
    ],
    { options: { strict: false } },
  );
});
