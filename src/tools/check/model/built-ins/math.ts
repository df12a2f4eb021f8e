import { and, choose, isFinite, isInteger, isNaN, isWithin, less } from '../../logic/formulas';
import { constant, ONE, operate, type Term, ZERO } from '../../logic/terms';

export const ceiling = (number: Term): Term => operate('negate', operate('floor', operate('negate', number)));
export const truncate = (number: Term): Term => choose(less(number, ZERO), ceiling(number), operate('floor', number));

const extreme =
  (operation: 'min' | 'max', ofNone: number) =>
  (...numbers: Term[]): Term =>
    numbers.length > 0 ? numbers.reduce((a, b) => operate(operation, a, b)) : constant(ofNone);
const ofOne =
  (apply: (number: Term) => Term) =>
  (number = constant(NaN)): Term =>
    apply(number);

/** Functions that convert their arguments to numbers. */
export const NUMERIC_FUNCTIONS = new Map<string, (...numbers: Term[]) => Term>([
  ['Math.min', extreme('min', Infinity)],
  ['Math.max', extreme('max', -Infinity)],
  ['Math.abs', ofOne((x) => operate('abs', x))],
  ['Math.floor', ofOne((x) => operate('floor', x))],
  ['Math.round', ofOne((x) => operate('round', x))],
  ['Math.ceil', ofOne(ceiling)],
  ['Math.trunc', ofOne(truncate)],
  ['Math.sign', ofOne((x) => choose(less(ZERO, x), ONE, choose(less(x, ZERO), constant(-1), x)))],
  ['Number', (x = ZERO) => x],
  ['isNaN', ofOne(isNaN)],
  ['isFinite', ofOne(isFinite)],
]);

/** Tests that anything but a number fails. */
export const NUMBER_TESTS = new Map<string, (number: Term) => Term>([
  ['Number.isNaN', isNaN],
  ['Number.isFinite', isFinite],
  ['Number.isInteger', isInteger],
  ['Number.isSafeInteger', (x) => and(isInteger(x), isWithin(x, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER))],
]);

/** The value of `Infinity`, `Number.EPSILON`, `Math.PI` and the like. */
export function numericConstant(name: string): number | undefined {
  const [owner, property = ''] = name.split('.');
  if (name === 'Infinity' || name === 'NaN') return Number(name);
  const value: unknown = owner === 'Math' || owner === 'Number' ? Reflect.get(globalThis[owner], property) : undefined;
  return typeof value === 'number' && name === `${owner}.${property}` && property !== 'length' ? value : undefined;
}
