import { type Assignment, Evaluator } from '../logic/evaluator';
import type { Plain } from '../logic/operations';
import type { Term } from '../logic/terms';
import { MAX_PLAIN } from '../solver/exact';

/** The finest step that a plain number has. */
export const PLAIN_STEP = 2 ** -10;
const SIMPLE_TEXTS = ['a', 'b', 'c'];
const SIMPLE_NUMBERS = [1, 0, 2, 3, -1, 4, 5, 10, 100, 1000, 0.5, 1.5, 0.1, Infinity, NaN];

export const isPlain = (value: unknown): boolean =>
  typeof value !== 'number' || (Math.abs(value) <= MAX_PLAIN && Number.isInteger(value / PLAIN_STEP));

/** The values to try in place of one, the simplest first. A plain number stays plain. */
function simplerThan(value: Plain): Plain[] {
  const simple: readonly Plain[] = typeof value === 'string' ? SIMPLE_TEXTS : SIMPLE_NUMBERS;
  const rank = simple.findIndex((it) => Object.is(it, value));
  if (rank >= 0) return simple.slice(0, rank).filter((it) => isPlain(it) || !isPlain(value));
  if (typeof value !== 'number') return [...simple];
  return [...simple, Math.round(value)].filter((it) => isPlain(it) || !isPlain(value));
}

/** An assignment that reaches the same goal with simpler values. */
export function shrink(goal: Term, start: Assignment): Assignment {
  const evaluator = new Evaluator([goal]);
  const variables = evaluator.variables.filter((it) => start.has(it));
  const inputs = variables.filter(({ sort, isSize }) => (sort === 'number' && !isSize) || sort === 'string');
  let best = new Map(variables.map((it) => [it, start.get(it)!]));
  const simplify = (changed: readonly Term[]): void => {
    const tried = simplerThan(best.get(changed[0]!)!).map(
      (value) => new Map([...best, ...changed.map((it) => [it, value] as const)]),
    );
    best = tried.find((it) => evaluator.evaluate(it)[0]) ?? best;
  };
  for (const input of inputs) simplify([input]);
  // Two values may have to stay equal.
  for (const input of inputs) simplify(inputs.filter((it) => Object.is(best.get(it), best.get(input))));
  return best;
}
