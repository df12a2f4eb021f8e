// What is true of rounding a real number to the nearest double.
import { all, any, below, minus, no, numeral, plus, same, size, times, upTo, when } from './smt';

/** A double, as three expressions. The value of NaN means nothing. */
export interface Double {
  readonly value: string;
  readonly isNaN: string;
  readonly isInteger: string;
  /** The value of a finite constant. */
  readonly known?: number;
}

/** The result of an operation, and the real number that it stands for. */
export interface Rounding {
  /** Whether the operands are such that there is an exact result. */
  readonly applies: string;
  readonly exact: string;
  readonly result: Double;
  /** A condition under which the exact result is a whole number. */
  readonly isWhole: string;
  /** Doubles that the result is likely to be compared with. */
  readonly anchors: readonly Double[];
  /** A sum that is too small to round with the usual error is exact. A product is not. */
  readonly mayUnderflow: boolean;
}

/** Every whole number up to this is a double, and every double from here on is whole. */
export const SAFE = numeral(2 ** 53);
/** Far above what programs count with, and far below overflow. */
export const LARGE = numeral(2 ** 200);
const RELATIVE_ERROR = numeral(2 ** -53);
/** More than underflow loses. Its true bound would make every numeral a thousand bits long. */
const TINY = numeral(2 ** -200);
const COMMON_ANCHORS = ['0.0', '1.0', '(- 1.0)', LARGE, minus(LARGE)];

export const isFinite = ({ value, isNaN }: Double): string =>
  all(no(isNaN), below(minus('infinity'), value, 'infinity'));

/** Two whole numbers are equal or at least one apart, and equal numbers are both whole or neither. */
export function areApart(a: Double, b: Double): string {
  const isEqual = same(a.value, b.value);
  return all(
    when(
      all(a.isInteger, b.isInteger),
      any(isEqual, upTo(plus(a.value, '1.0'), b.value), upTo(plus(b.value, '1.0'), a.value)),
    ),
    when(all(no(a.isNaN), no(b.isNaN), isEqual), same(a.isInteger, b.isInteger)),
  );
}

/** Rounding keeps order: if `exact` is on one side of `other`, its result is on that side of the other's. */
function keepsOrder({ exact, result }: Rounding, other: string, otherResult = other): string {
  return all(
    when(upTo(exact, other), upTo(result.value, otherResult)),
    when(upTo(other, exact), upTo(otherResult, result.value)),
  );
}

const staysBeside = (it: Rounding, anchor: Double): string => when(isFinite(anchor), keepsOrder(it, anchor.value));

export function rounding(it: Rounding): string {
  const { applies, exact, result, isWhole, anchors, mayUnderflow } = it;
  const error = plus(times(RELATIVE_ERROR, size(exact)), mayUnderflow ? TINY : '0.0');
  // The number after 2 ** 53 is a tie that goes down, which is where a counter stops.
  const tie = plus(SAFE, '1.0');
  const facts = [
    ...COMMON_ANCHORS.map((anchor) => keepsOrder(it, anchor)),
    ...anchors.map((anchor) => staysBeside(it, anchor)),
    when(upTo(minus(tie), exact, tie), upTo(minus(SAFE), result.value, SAFE)),
    when(upTo(SAFE, exact), upTo(SAFE, result.value)),
    when(upTo(exact, minus(SAFE)), upTo(result.value, minus(SAFE))),
    when(isFinite(result), upTo(minus(exact, error), result.value, plus(exact, error))),
    when(all(isWhole, isFinite(result)), result.isInteger),
    when(all(isWhole, upTo(minus(SAFE), exact, SAFE)), same(result.value, exact)),
  ];
  return when(applies, all(...facts));
}

/** That each rounding keeps its order with every other, and with some doubles. */
export function orderOfRoundings(roundings: readonly Rounding[], anchors: readonly Double[]): string[] {
  return roundings.flatMap((it, index) => [
    ...anchors.map((anchor) => when(it.applies, staysBeside(it, anchor))),
    ...roundings
      .slice(0, index)
      .map((other) => when(all(it.applies, other.applies), keepsOrder(it, other.exact, other.result.value))),
  ]);
}
