// Looks for values that make a formula true, by trying one value of each kind that its tests tell apart.
import { groupBy } from '../../../source/syntax/collections';
import { evaluate, type Formula, type Test, testsOf } from './formula';
import { EVERY_ORDER } from './tests';

/** A value for some subjects. */
export type Example = ReadonlyMap<string, unknown>;

/** The values to try for a subject, given the formula's tests of it. */
export type Candidates = (tests: readonly [Test, ...Test[]]) => readonly unknown[];

const MAX_TRIES = 20_000;
const OTHER_VALUES = [
  undefined,
  null,
  true,
  false,
  '',
  ' ',
  '\0text',
  {},
  () => {},
  Symbol(),
  NaN,
  Infinity,
  -Infinity,
];

/** Values that make a formula true, or why there are none to show. */
export function search(formula: Formula, candidates: Candidates): Example | 'none' | 'gave up' {
  const subjects = [...groupBy(testsOf(formula), (it) => it.subject)].map(
    ([subject, tests]) => [subject, candidates(tests as [Test])] as const,
  );
  const example = new Map<string, unknown>();
  let tries = 0;
  const complete = (index: number): boolean => {
    const answer = evaluate(formula, example);
    if (answer !== undefined || index === subjects.length) return answer === true;
    const [subject, values] = subjects[index]!;
    for (const value of values) {
      if (++tries > MAX_TRIES) return false;
      example.set(subject, value);
      if (complete(index + 1)) return true;
    }
    example.delete(subject);
    return false;
  };
  return complete(0) ? example : tries > MAX_TRIES ? 'gave up' : 'none';
}

/** Values that make a formula true, if some are found. */
export function exampleOf(formula: Formula, candidates: Candidates): Example | undefined {
  const found = search(formula, candidates);
  return typeof found === 'string' ? undefined : found;
}

/** A value of every kind: if none of these makes a formula true, nothing does. */
export const everyValue: Candidates = (tests) => {
  const values = everyValueButNumerals(tests);
  // `'5' > 0` is true. The space keeps a numeral apart from one that a test names.
  return [...values, ...values.filter(isFiniteNumber).map((it) => ` ${it}`)];
};

/** The same, for code that does not compare strings with numbers. */
export const everyValueButNumerals: Candidates = (tests) => {
  const [{ kind }] = tests;
  if (kind !== 'value') return kind === 'order' ? EVERY_ORDER : [true, false];
  const landmarks = tests.flatMap((it) => it.landmarks);
  const named = [0, ...landmarks.filter(isFiniteNumber)];
  const whole = named.flatMap((it) => [Math.floor(it), Math.ceil(it), it * 2]).filter(Number.isInteger);
  const points = [...named, ...whole, ...whole.flatMap((it) => [it - 1, it + 1]), 2 ** 60, -(2 ** 60)];
  const numbers = [...new Set([...points, ...midpoints(points)])];
  const bigints = numbers.filter(Number.isInteger).map(BigInt);

  return [...new Set([...landmarks, ...numbers, ...OTHER_VALUES, ...bigints])];
};

/** The same candidates, where a `length` or `size` is a count. */
export function withCounts(
  candidates: Candidates,
  isCount: (tests: readonly Test[]) => boolean = () => true,
): Candidates {
  return (tests) => {
    const values = candidates(tests);
    const isSize = tests[0].kind === 'value' && /\.(?:length|size)$/.test(tests[0].subject);
    return isSize && isCount(tests) ? values.filter((it) => Number.isInteger(it) && (it as number) >= 0) : values;
  };
}

/** The number halfway between each two neighbours. */
export function midpoints(numbers: readonly number[]): number[] {
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  return sorted.slice(1).map((upper, index) => upper / 2 + sorted[index]! / 2);
}

/** Whether a value is a number other than NaN and the infinities. */
export function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}
