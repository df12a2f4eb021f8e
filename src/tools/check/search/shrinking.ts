import { type Assignment, Evaluator } from '../logic/evaluator';
import type { Term } from '../logic/terms';
import { MAX_PLAIN } from '../solver/exact';

/** The finest step that a plain number has. */
export const PLAIN_STEP = 2 ** -10;
/** The simplest first. */
const SIMPLE = [1, 0, 2, 3, -1, 4, 5, 10, 100, 1000, 0.5, 1.5, 0.1, Infinity, NaN];

export const isPlain = (value: unknown): boolean =>
  typeof value !== 'number' || (Math.abs(value) <= MAX_PLAIN && Number.isInteger(value / PLAIN_STEP));

/** An assignment that reaches the same goal with simpler numbers. A plain number stays plain. */
export function shrink(goal: Term, start: Assignment): Assignment {
  const evaluator = new Evaluator([goal]);
  const numbers = evaluator.variables.filter(({ sort, isSize }) => sort === 'number' && !isSize);
  let best = new Map(evaluator.variables.flatMap((it) => (start.has(it) ? [[it, start.get(it)!] as const] : [])));
  const tries = (changed: readonly Term[], value: number): boolean => {
    const next = new Map([...best, ...changed.map((it) => [it, value] as const)]);
    if (!evaluator.evaluate(next)[0]) return false;
    best = next;
    return true;
  };
  const simplify = (changed: readonly Term[]): void => {
    const now = best.get(changed[0]!) as number;
    const rank = SIMPLE.findIndex((it) => Object.is(it, now));
    const simpler = rank < 0 ? [...SIMPLE, Math.round(now)] : SIMPLE.slice(0, rank);
    simpler.filter((it) => isPlain(it) || (!isPlain(now) && rank < 0)).some((it) => tries(changed, it));
  };
  for (const number of numbers) simplify([number]);
  // Two numbers may have to stay equal.
  for (const number of numbers) simplify(numbers.filter((it) => Object.is(best.get(it), best.get(number))));
  return best;
}
