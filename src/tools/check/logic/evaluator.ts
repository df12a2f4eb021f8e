import { compute, type Operation, type Plain, type Sort } from './operations';
import { partsOf, type Term } from './terms';

/** A value for each of some variables. */
export type Assignment = ReadonlyMap<Term, Plain>;

const DEFAULTS: Record<Sort, Plain> = { boolean: false, number: 0, string: 'a', reference: -1 };

/** Works out some terms in real doubles, for one assignment after another. */
export class Evaluator {
  readonly parts: readonly Term[];
  readonly variables: readonly Term[];
  readonly #slots: Map<Term, number>;
  readonly #operandSlots: number[][];
  readonly #results: number[];

  constructor(terms: readonly Term[]) {
    this.parts = partsOf(terms);
    this.variables = this.parts.filter(({ operation }) => operation === 'variable');
    this.#slots = new Map(this.parts.map((part, slot) => [part, slot]));
    this.#operandSlots = this.parts.map(({ operands }) => operands.map((it) => this.#slots.get(it)!));
    this.#results = terms.map((it) => this.#slots.get(it)!);
  }

  /** The value of each term. A variable that the assignment leaves out has a plain default. */
  evaluate(assignment: Assignment): Plain[] {
    const values: Plain[] = [];
    this.parts.forEach((part, slot) => {
      if (part.operation === 'constant') values.push(part.value!);
      else if (part.operation === 'variable') values.push(assignment.get(part) ?? DEFAULTS[part.sort]);
      else
        values.push(
          compute(
            part.operation as Operation,
            this.#operandSlots[slot]!.map((it) => values[it]!),
          ),
        );
    });
    return this.#results.map((slot) => values[slot]!);
  }
}

/** The value of one term. */
export function evaluate(term: Term, assignment: Assignment): Plain {
  return new Evaluator([term]).evaluate(assignment)[0]!;
}
