import { requires, rule, validate, withContract } from 'ts-proviso';
import {
  allOf,
  anyOf,
  each,
  eachValue,
  instanceOf,
  lengthBetween,
  notBlank,
  oneOf,
  optional,
  positive,
  schema,
  valid,
} from 'ts-proviso/guards';
import { z } from 'zod';
import { use, violationOf } from './support';

class Line {
  @rule(positive) qty: number;
  constructor(qty: number) {
    this.qty = qty;
  }
}
const [good, bad] = [() => new Line(1), () => new Line(-1)];
const mapOf = (...entries: [unknown, unknown][]) => new Map(entries);

/** The paths of a field's problems. The guard, as a predicate, must agree. */
function pathsFor(guard: any, lines: unknown) {
  class Order {
    @rule(guard) lines = lines;
  }
  const paths = validate(new Order()).map(({ path }) => path);
  expect(guard(lines)).toBe(paths.length === 0);
  return paths;
}

test.each<[string, unknown]>([
  ['valid', valid],
  ['each(valid)', each(valid)],
  ['eachValue(valid)', eachValue(valid)],
  ['each(optional(valid))', each(optional(valid))],
  ['each(allOf(instanceOf(Line), valid))', each(allOf(instanceOf(Line), valid))],
  ['each(anyOf(oneOf(null), valid))', each(anyOf(oneOf(null), valid))],
])("%s checks a Map's values, with the key in the path", (_, guard) => {
  expect(pathsFor(guard, mapOf(['a', good()]))).toEqual([]);
  expect(pathsFor(guard, mapOf(['a', bad()], ['b', good()], [7, bad()], [{}, bad()]))).toEqual([
    'lines["a"].qty',
    'lines[7].qty',
    'lines[#3].qty',
  ]);
});

test('what could pass an entry still gets the entries', () => {
  const pairs = [
    ([key, value]: any) => key !== value,
    each(notBlank),
    lengthBetween(2, 2),
    instanceOf(Array),
    schema(z.tuple([z.string(), z.string()])),
    anyOf<any>(valid, Array.isArray),
  ];
  for (const check of pairs) expect(pathsFor(each<any>(check), mapOf(['a', 'xyz']))).toEqual([]);
  expect(pathsFor(each(pairs[0]!), mapOf(['a', 'b'], ['c', 'c']))).toEqual(['lines[1]']);
  expect(pathsFor(each(each(valid)), mapOf([good(), good()]))).toEqual([]);
});

test('eachValue gives any predicate the values, and takes only a Map', () => {
  expect(
    pathsFor(
      eachValue((n: number) => n > 1),
      mapOf(['a', 2], ['b', 1]),
    ),
  ).toEqual(['lines["b"]']);
  expect(pathsFor(eachValue(each(valid)), mapOf(['a', [good(), bad()]]))).toEqual(['lines["a"][1].qty']);
  for (const other of [[1], new Set([1]), { a: 1 }, null])
    expect(pathsFor(eachValue(positive), other)).toEqual(['lines']);
});

describe('valid', () => {
  test('passes a Map of anything without rules, which each(valid) does not', () => {
    const plain = mapOf(['a', 1], ['b', { qty: -1 }], ['c', null], ['d', [1]]);
    expect(pathsFor(valid, plain)).toEqual([]);
    expect(pathsFor(each(valid), plain)).toHaveLength(4);
    expect(pathsFor(valid, new Proxy(new Map(), {}))).toEqual([]);
  });

  test('goes into Sets, and into the collections within, once each', () => {
    const lines = mapOf(['a', new Set([good(), bad()])], ['b', [bad()]]);
    expect(pathsFor(valid, lines.set('c', lines))).toEqual(['lines["a"][1].qty', 'lines["b"][0].qty']);
    expect(validate(mapOf(['a', bad()]))).toEqual([{ path: '["a"].qty', message: '["a"].qty must be positive' }]);
  });

  test('leaves it to a subclass with rules to say what valid means', () => {
    class Drafts extends Map<string, Line> {
      @rule(notBlank) owner = 'ann';
    }
    expect(pathsFor(valid, new Drafts().set('a', bad()))).toEqual([]);
  });
});

test('a key that may be a secret is given by its position', () => {
  class Store {
    @rule(valid) byToken = mapOf(['hunter2', bad()]);
  }
  expect(validate(new Store())[0]!.path).toBe('byToken[#0].qty');

  const save = withContract((lines: any, password: string) => [lines, password], requires(each(valid)));
  const conditionFor = (key: string) => violationOf(() => save(mapOf([key, bad()]), 'hunter2')).condition;
  expect(conditionFor('a')).toBe('lines["a"].qty must be positive');
  expect(conditionFor('hunter2')).toBe('lines[#0].qty must be positive');
  use({ values: 'hide' });
  expect(conditionFor('a')).toBe('lines[#0].qty must be positive');
});
