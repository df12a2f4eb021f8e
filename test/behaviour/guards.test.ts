import { ensures, requires } from 'ts-proviso';
import * as guards from 'ts-proviso/guards';
import {
  allOf,
  anyOf,
  between,
  each,
  finite,
  instanceOf,
  integer,
  lengthBetween,
  matches,
  nonNegative,
  not,
  notBlank,
  notEmpty,
  notNull,
  oneOf,
  optional,
  positive,
  schema,
  valid,
} from 'ts-proviso/guards';
import * as v from 'valibot';
import { z } from 'zod';
import { refusalOf, squashed, use, violationOf } from './support';

function refusal(guard: any, value: unknown, options?: any) {
  class Shop {
    @requires.args([guard], options) take(input: unknown) {
      return input;
    }
  }
  return violationOf(() => new Shop().take(value));
}

const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const hostile = new Proxy({}, { get: () => JSON.parse(''), has: () => JSON.parse('') });
const strays: unknown[] = [
  null,
  undefined,
  NaN,
  true,
  Symbol('stray'),
  () => 1,
  {},
  Object.create(null),
  hostile,
  revoked,
];
const big = BigInt(2);

describe.each<[string, any, string, unknown[], unknown[]]>([
  [
    'notEmpty',
    notEmpty,
    'not be empty',
    [' ', [0], new Set([0]), new Map([[0, 0]])],
    ['', [], new Set(), 5, (_: 1) => 1],
  ],
  ['notBlank', notBlank, 'not be blank', ['a', ' a '], ['', ' \t\n\u00a0', 5, ['a']]],
  ['positive', positive, 'be positive', [0.1, big, Infinity], [0, -0, -1, '1', [1]]],
  ['nonNegative', nonNegative, 'not be negative', [0, -0, big], [-0.1, -big, '0', []]],
  ['integer', integer, 'be an integer', [0, -3, big], [0.5, Infinity, '1']],
  ['finite', finite, 'be finite', [0.5, big], [Infinity, -Infinity, '1']],
  ['between', between(1, 50), 'be between 1 and 50', [1, 50, big], [0.9, 50.1, '2', [2]]],
  ['lengthBetween', lengthBetween(1, 2), 'have a length between 1 and 2', ['a', [0, 0], new Set([0])], ['', 'abc', 1]],
  ['matches', matches(/^\d+$/g), 'match /^\\d+$/g', ['12', '12', '3'], ['1a', 12, ['1']]],
  ['oneOf', oneOf('a', 1), 'be one of "a", 1', ['a', 1], ['b', '1', ['a']]],
  ['instanceOf', instanceOf(Date), 'be an instance of Date', [new Date(), new (class extends Date {})()], [0, Date]],
  ['each', each(positive), 'be a collection', [[], [1, 2], new Set([1])], [1, '12', [1].values()]],
  ['allOf', allOf(positive, integer), 'be positive', [1], [0, '1']],
  ['anyOf', anyOf<any>(positive, notBlank), 'be positive or not be blank', [1, 'a'], [0, ' ']],
  ['valid', valid, 'be an instance of a class with rules', [], [1, []]],
])('%s', (_, guard, expects, passing, failing) => {
  test('passes just what it should, and no stray value crashes it', () => {
    const values = [...passing, ...failing, ...strays];
    expect(values.map((value) => guard(value))).toEqual(values.map((_, index) => index < passing.length));
  });

  test('describes itself', () => {
    for (const value of [...failing, ...strays.slice(0, -2)]) {
      expect(refusal(guard, value).condition).toBe(`input must ${expects}`);
    }
    for (const value of strays.slice(-2)) expect(refusal(guard, value).condition).toMatch(/^input must /);
  });
});

test('the list of guards', () => {
  const names = 'allOf anyOf between charactersBetween each eachValue finite instanceOf integer lengthBetween';
  const exported = Object.keys(guards).filter((name) => name !== 'default');
  expect(exported.sort().join(' ')).toBe(
    `${names} matches nonNegative not notBlank notEmpty notNull oneOf optional positive schema valid`,
  );
});

test('notNull refuses null and undefined, and nothing else', () => {
  expect([null, undefined, 0, '', false, NaN].map(notNull)).toEqual([false, false, true, true, true, true]);
  expect(refusal(notNull, undefined)).toMatchObject({
    condition: 'input must not be null',
    values: { input: 'undefined' },
  });
});

describe('combinators', () => {
  const crashes = (): boolean => JSON.parse('');

  test('optional lets null and undefined pass', () => {
    expect([null, undefined, 1, 0, NaN].map(optional(positive))).toEqual([true, true, true, false, false]);
    expect(refusal(optional(positive), 0).condition).toBe('input must be positive');
  });

  test('not turns a guard and its description round, but lets no NaN pass', () => {
    expect([1, 0, NaN].map(not(positive))).toEqual([false, true, false]);
    expect(refusal(not(oneOf('root')), 'root').condition).toBe('input must not be one of "root"');
    expect(refusal(not(notEmpty), 'a').condition).toBe('input must be empty');
    expect(refusal(not(allOf(positive, integer)), 1).condition).toBe('input must not (be positive and be an integer)');
  });

  test('a value of the wrong type fails a guard and its opposite alike', () => {
    const typed: any[] = [positive, between(1, 2), notBlank, matches(/a/), notEmpty, each(notNull), allOf(integer)];
    for (const guard of typed) expect(strays.filter(not<any>(guard))).toHaveLength(0);
  });

  test('each and allOf point at the first part that fails', () => {
    const grid = each(optional(each(allOf(positive, integer))));
    expect(refusal(grid, [null, [1, 1.5, 0]]).condition).toBe('input[1][1] must be an integer');
  });

  test('each takes a hole for undefined, and does not use an iterator up', () => {
    const iterator = [1].values();
    expect([each(notNull)(new Array(1)), each(positive)(iterator)]).toEqual([false, false]);
    expect([...iterator]).toEqual([1]);
  });

  test('they take plain predicates, and show their text', () => {
    expect(
      squashed(
        refusal(
          each((n: number) => n % 2 === 0),
          [2, 3],
        ).condition,
      ),
    ).toBe('input[1]mustsatisfyn%2===0');
  });

  test('a predicate that crashes fails them', () => {
    const combined = [each(crashes), optional(crashes), allOf(crashes), anyOf(crashes), not(crashes)];
    expect(combined.map((guard) => guard([1]))).toEqual(Array(5).fill(false));
    expect(anyOf(crashes, notNull)(1)).toBe(true);
  });

  test('one that returns a promise is refused', () => {
    const promising: any = () => Promise.resolve(true);
    for (const combine of [each, optional, allOf, anyOf, not] as any[]) {
      expect(refusalOf(() => combine(promising)([1]))).toMatch(/promise/);
    }
  });
});

test.each<[string, unknown[]]>([
  ['between', [2, 1]],
  ['between', [NaN, 1]],
  ['between', ['a', 'z']],
  ['lengthBetween', [1]],
  ['matches', ['^a']],
  ['oneOf', []],
  ['oneOf', [['a', 'b']]],
  ['instanceOf', [undefined]],
  ['each', [undefined]],
  ['optional', [true]],
  ['allOf', []],
  ['anyOf', [[positive]]],
  ['not', [null]],
  ['schema', [{}]],
])('%s refuses the arguments %p', (name, args) => {
  expect(refusalOf(() => (guards as any)[name](...args))).toMatch(new RegExp(`^${name}: .*needs`));
});

describe.each([
  [
    'zod',
    z.object({ lines: z.array(z.object({ qty: z.number() })), token: z.literal('t') }),
    z.string().refine(async () => true),
  ],
  [
    'valibot',
    v.object({ lines: v.array(v.object({ qty: v.number() })), token: v.literal('t') }),
    v.pipeAsync(v.string()),
  ],
])('schema, with %s', (_, order, asyncSchema) => {
  const guard = schema(order);
  const faulty = { lines: [{ qty: 1 }, { qty: 'hunter2' }], token: 't' };

  test('passes what the schema accepts, and survives stray values', () => {
    expect(guard({ lines: [], token: 't' })).toBe(true);
    expect([faulty, ...strays].filter(guard)).toHaveLength(0);
  });

  test("gives the path and the schema's message", () => {
    expect(refusal(guard, faulty).condition).toMatch(/^input\.lines\[1\]\.qty: Invalid .*number/);
    expect(refusal(each(guard), [faulty]).condition).toMatch(/^input\[0\]\.lines\[1\]\.qty: /);
  });

  test('gives only the path where values are hidden, redacted or secret', () => {
    const violations = [refusal(guard, { lines: [], token: 'hunter2' }), refusal(guard, faulty, { redact: true })];
    use({ values: 'hide' });
    violations.push(refusal(guard, faulty));
    expect(violations.map(({ condition }) => condition)).toEqual(
      ['token', 'lines[1].qty', 'lines[1].qty'].map((path) => `input.${path} must match its schema`),
    );
    expect(JSON.stringify(violations.map((violation) => [violation, violation.stack]))).not.toContain('hunter2');
  });

  test('refuses an async schema', () => {
    expect(refusalOf(() => schema(asyncSchema)('a'))).toMatch(/promise/);
  });
});

test('a schema that crashes on a value fails it', () => {
  const json = schema(z.string().transform((text) => JSON.parse(text)));
  expect(['1', '{'].map(json)).toEqual([true, false]);
});

describe('@requires.args', () => {
  @requires.args([notNull, positive])
  class Search {
    constructor(logger: object | null, timeout: number) {
      void [logger, timeout];
    }
    @requires.args([notBlank, undefined, optional(between(1, 50))], 'see the manual')
    find(text: string, skip: number, take?: number) {
      return [text, skip, take];
    }
    @requires.args([notNull, positive, positive])
    page({ size }: any, ...numbers: number[]) {
      return [size, numbers];
    }
    @requires.args([(n) => n % 2 === 0])
    halve(total: number) {
      return total / 2;
    }
  }
  const search = new Search({}, 1);

  test('names the one parameter that failed', () => {
    expect(search.find('a', -1)).toEqual(['a', -1, undefined]);
    const { message, values } = violationOf(() => search.find('a', -1, 51));
    expect(message).toContain('Search.find: take must be between 1 and 50: see the manual');
    expect(values).toEqual({ take: '51' });
    expect(violationOf(() => search.find('', 0, 51)).condition).toBe('text must not be blank');
  });

  test("names a constructor's parameter, a missing one too", () => {
    expect(violationOf(() => new Search(null, 1)).message).toContain('Search.constructor: logger must not be null');
    expect(violationOf(() => new (Search as any)({})).condition).toBe('timeout must be positive');
  });

  test('gives the position where there is no name', () => {
    expect(violationOf(() => search.page(null)).condition).toBe('argument 1 must not be null');
    expect(violationOf(() => search.page({}, 1, 0)).condition).toBe('argument 3 must be positive');
  });

  test('takes plain predicates', () => {
    expect(squashed(violationOf(() => search.halve(3)).condition)).toBe('totalmustsatisfyn%2===0');
  });
});

test('a guard stands as a whole predicate too', () => {
  class Scale {
    @requires(positive) @ensures(integer) weigh(grams: number) {
      return grams;
    }
  }
  expect(violationOf(() => new Scale().weigh(0)).condition).toBe('grams must be positive');
  expect(violationOf(() => new Scale().weigh(0.5)).condition).toBe('result must be an integer');
});
