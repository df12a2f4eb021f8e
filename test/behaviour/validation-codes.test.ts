import fc from 'fast-check';
import { rule, validate } from 'ts-proviso';
import * as guards from 'ts-proviso/guards';
import { z } from 'zod';
import { refusalOf } from './support';

const { allOf, anyOf, between, charactersBetween, each, integer, not, oneOf, optional, positive } = guards;

function formWith(check: any, value: unknown, options?: any) {
  class Form {
    @rule(check, options) field = value;
  }
  return new Form();
}

test.each<[string, unknown, unknown, object?]>([
  ['notNull', guards.notNull, null],
  ['notEmpty', guards.notEmpty, ''],
  ['notBlank', guards.notBlank, ' '],
  ['positive', positive, 0],
  ['nonNegative', guards.nonNegative, -1],
  ['integer', optional(each(allOf(positive, integer))), [0.5]],
  ['finite', guards.finite, NaN],
  ['between', between(1, 5), 0, { min: 1, max: 5 }],
  ['lengthBetween', guards.lengthBetween(1, 5), '', { min: 1, max: 5 }],
  ['charactersBetween', charactersBetween(1, 5), '', { min: 1, max: 5 }],
  ['matches', guards.matches(/^a/i), 'b', { pattern: '/^a/i' }],
  ['oneOf', oneOf('a', 'b'), 'c', { values: ['a', 'b'] }],
  ['instanceOf', guards.instanceOf(Date), 1, { name: 'Date' }],
  ['each', each(positive), 1],
  ['eachValue', guards.eachValue(positive), 1],
  ['anyOf', anyOf(positive, () => false), 0, { guards: ['positive', 'custom'].map((code) => ({ code, params: {} })) }],
  ['not', not(oneOf('root')), 'root', { guard: { code: 'oneOf', params: { values: ['root'] } } }],
  ['valid', guards.valid, {}],
  ['schema', guards.schema(z.string()), 1],
  ['custom', () => false, 1],
])('a problem has the code %s, but only on request', (code, check, value, params = {}) => {
  const form = formWith(check, value);
  const [{ path, message }] = validate(form) as any;
  expect(validate(form)).toStrictEqual([{ path, message }]);
  expect(validate(form, { codes: true })).toStrictEqual([{ path, message, code, params }]);
});

test('a rule with a message of its own has its code too', () => {
  expect(validate(formWith(between(1, 5), 0, 'order.size'), { codes: true })).toEqual([
    { path: 'field', message: 'order.size', code: 'between', params: { min: 1, max: 5 } },
  ]);
});

test('parameters that the sentence hides are left out', () => {
  class Login {
    @rule(oneOf('hunter2')) apiKey = '';
    @rule(not(between(1, 5)), { redact: true, message: 'taken' }) code = 3;
    @rule(guards.lengthBetween(8, 64)) password = '';
  }
  expect(validate(new Login(), { codes: true }).map(({ params }) => params)).toEqual([{}, {}, { min: 8, max: 64 }]);
});

test('validate still serves as a callback', () => {
  const problem = { path: 'field', message: 'field must be positive' };
  expect([formWith(positive, 0), formWith(positive, 0)].flatMap(validate)).toStrictEqual([problem, problem]);
});

describe('charactersBetween', () => {
  test.each(['a', '😀', '👨‍👩‍👧‍👦', '👍🏽', '🇳🇴', 'e\u0301', '\r\n', 'a' + '\u0301'.repeat(1000)])(
    'counts character %# as one',
    (one) => {
      const fits = charactersBetween(2, 3);
      expect([0, 1, 2, 3, 4].map((count) => fits(one.repeat(count)))).toEqual([false, false, true, true, false]);
    },
  );

  test('counts a long text as the engine does at one go', () => {
    const piece = fc.constantFrom('a', '\u0301', '\u200d', '👩', '🏽', '🇳', '\r', '\n', '\ud83d', 'ᄀ', 'ᅡ');
    const texts = fc.array(piece, { minLength: 300, maxLength: 600 }).map((pieces) => pieces.join(''));
    const agrees = (text: string) => {
      const { length } = [...new Intl.Segmenter().segment(text)];
      return charactersBetween(length, length)(text);
    };
    fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 60 });
  });

  test('fails what is no string, and refuses a wrong range', () => {
    expect([['a'], 1, null].map(charactersBetween(0, Infinity) as any)).toEqual([false, false, false]);
    expect(refusalOf(() => charactersBetween(2, 1))).toMatch(/charactersBetween.*lower first/);
  });
});
