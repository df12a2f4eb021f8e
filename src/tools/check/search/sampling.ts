// Tries concrete numbers in real doubles, which finds what exact arithmetic cannot: rounding, overflow and NaN.
import { type Assignment, Evaluator } from '../logic/evaluator';
import type { Plain } from '../logic/operations';
import type { Term } from '../logic/terms';

const PLAIN = [0, 1, 1, 2, 2, 3, 5, 7, 10, 100, 1000, -1, 0.5];
const FRACTIONS = [0.1, 0.2, 0.3, 0.7, 1.1, 0.01, 0.07, 0.007, 19.99, 1 / 3];
const EXTREMES = [
  NaN,
  Infinity,
  Infinity,
  -Infinity,
  Number.MAX_VALUE,
  1e308,
  2 ** 53,
  2 ** 53 - 1,
  1e21,
  Number.MIN_VALUE,
];
/** How many terms are worked out for each length of program. */
const WORK = 600_000;
const MAX_SAMPLES = 2000;
const MAX_SURVIVORS = 300;

/** Grows programs call by call, from those that have met every precondition so far. The same input gives the same result. */
export class Sampler {
  #survivors: Assignment[] = [new Map()];
  #seed = 1;

  constructor(
    readonly choices: ReadonlyMap<Term, number>,
    /** The numbers that the code is written with. */
    readonly landmarks: readonly number[],
  ) {}

  /** For each goal, an assignment that reaches it, if one was met. `hints` are known to get through the calls before. */
  sample(goals: readonly Term[], goesOn: Term, hints: readonly Assignment[]): (Assignment | undefined)[] {
    const evaluator = new Evaluator([goesOn, ...goals]);
    const found: (Assignment | undefined)[] = goals.map(() => undefined);
    const survivors = [...hints];
    const count = Math.min(MAX_SAMPLES, WORK / evaluator.parts.length);
    for (let trial = 0; trial < count; trial++) {
      // Strict preconditions are met more often by changing a program that meets them than by chance.
      const isVariation = survivors.length > 0 && trial % 2 === 1;
      const assignment = new Map(this.#pick(isVariation ? survivors : this.#survivors));
      const changed = isVariation ? this.#pick(evaluator.variables) : undefined;
      for (const it of evaluator.variables) {
        if (it === changed || !assignment.has(it)) assignment.set(it, this.#valueFor(it, assignment));
      }
      const [survives, ...reached] = evaluator.evaluate(assignment);
      reached.forEach((isReached, at) => (found[at] ??= isReached ? assignment : undefined));
      if (survives)
        survivors[survivors.length < MAX_SURVIVORS ? survivors.length : this.#below(MAX_SURVIVORS)] = assignment;
    }
    if (survivors.length > 0) this.#survivors = survivors;
    return found;
  }

  #valueFor(variable: Term, others: Assignment): Plain {
    if (variable.sort === 'boolean') return this.#below(2) === 0;
    if (variable.sort === 'string') return this.#pick(['a', 'a', 'b', '', ' ']);
    if (variable.sort === 'reference') return -1;
    if (variable.isSize) return this.#below(this.choices.get(variable) ?? 4);
    const pool =
      this.#pick([PLAIN, PLAIN, PLAIN, FRACTIONS, FRACTIONS, EXTREMES, this.landmarks, undefined]) ??
      [...others].flatMap(([{ isSize }, value]) => (typeof value === 'number' && !isSize ? [value] : []));
    return this.#pick(pool.length > 0 ? pool : PLAIN);
  }

  #pick<T>(items: readonly T[]): T {
    return items[this.#below(items.length)]!;
  }

  #below(limit: number): number {
    this.#seed = (this.#seed * 48271) % 2147483647;
    return Math.floor((this.#seed / 2147483647) * limit);
  }
}
