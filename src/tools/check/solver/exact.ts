// The encoding for finding counterexamples among plain numbers. It knows no rounding, so it proves nothing.
import type { Assignment } from '../logic/evaluator';
import type { Plain } from '../logic/operations';
import type { Term } from '../logic/terms';
import { Encoding } from './encoding';
import { below, minus, numeral, over, pick, plus, same, size, times, upTo } from './smt';
import { declareLengths, lengthName, relateStrings, usesLengths } from './strings';

/** A number beyond this is not plain. */
export const MAX_PLAIN = 2 ** 40;
const MAX_TEXT_LENGTH = 10_000;
/** Stands in for an infinite constant, as in `limit = Infinity`. */
const BEYOND_ALL = 2 ** 200;

const floor = (value: string): string => `(to_real (to_int ${value}))`;

/** Numbers as mathematics has them. Each input is a whole number of `step`s. */
export class ExactNumbers extends Encoding {
  constructor(
    terms: readonly Term[],
    readonly step: number,
  ) {
    super(terms);
    declareLengths(this.parts, (name) => this.#input(name, 1, 0, MAX_TEXT_LENGTH));
  }

  get #variables(): Term[] {
    return this.parts.filter(({ operation }) => operation === 'variable');
  }

  /** What to ask the solver for, to make an assignment of. */
  get wanted(): string[] {
    const measured = usesLengths(this.parts) ? this.#variables.filter(({ sort }) => sort === 'string') : [];
    return [...this.#variables.map((it) => this.nameOf(it)), ...measured.map(lengthName)];
  }

  assignmentFrom(values: readonly (boolean | number)[]): Assignment {
    const variables = this.#variables;
    const lengths = values.slice(variables.length) as number[];
    const texts = new Map([...this.texts].map(([text, identity]) => [identity, text]));
    const textFor = (identity: number, length = 1): string => {
      if (!texts.has(identity)) texts.set(identity, unusedText(length, [...texts.values()]));
      return texts.get(identity)!;
    };
    const plain = ({ sort }: Term, value: boolean | number): Plain =>
      sort === 'string' ? textFor(value as number, lengths.shift()) : value;
    return new Map(variables.map((it, index) => [it, plain(it, values[index]!)]));
  }

  protected number(term: Term): string {
    const name = `t${term.id}`;
    if (term.operation === 'length') return lengthName(term.operands[0]!);
    if (term.operation === 'variable') {
      return term.isSize ? this.#input(name, 1, 0, MAX_PLAIN) : this.#input(name, this.step, -MAX_PLAIN, MAX_PLAIN);
    }
    if (term.operation !== 'constant') return this.script.define(name, 'Real', this.#arithmetic(term));
    const value = term.value as number;
    return numeral(Number.isFinite(value) ? value : Math.sign(value || 0) * BEYOND_ALL);
  }

  protected test({ operation, operands }: Term): string {
    const [a, b] = operands.map((it) => this.nameOf(it)) as [string, string];
    if (operation === 'isNaN') return 'false';
    if (operation === 'isFinite') return below(size(a), numeral(BEYOND_ALL));
    if (operation === 'isInteger') return `(is_int ${a})`;
    return (operation === 'less' ? below : operation === 'atMost' ? upTo : same)(a, b);
  }

  protected finish(): void {
    relateStrings(this, this.parts);
    for (const part of this.parts) {
      if (part.operation === 'trim') this.script.assert(same(this.nameOf(part), this.nameOf(part.operands[0]!)));
    }
  }

  #input(name: string, step: number, min: number, max: number): string {
    const steps = this.script.declare(`${name}s`, 'Int');
    this.script.define(name, 'Real', times(numeral(step), `(to_real ${steps})`));
    this.script.assert(upTo(numeral(min), name, numeral(max)));
    return name;
  }

  #arithmetic({ operation, operands }: Term): string {
    const [a, b, c] = operands.map((it) => this.nameOf(it)) as [string, string, string];
    switch (operation) {
      case 'choose':
        return pick(a, b, c);
      case 'add':
        return plus(a, b);
      case 'subtract':
        return minus(a, b);
      case 'multiply':
        return times(a, b);
      case 'divide':
        return over(a, b);
      case 'remainder': {
        const rest = minus(size(a), times(size(b), floor(over(size(a), size(b)))));
        return pick(below(a, '0.0'), minus(rest), rest);
      }
      case 'negate':
        return minus(a);
      case 'abs':
        return size(a);
      case 'floor':
        return floor(a);
      case 'round':
        return floor(plus(a, '0.5'));
      case 'min':
        return pick(upTo(a, b), a, b);
      default:
        return pick(upTo(a, b), b, a);
    }
  }
}

/** A run of one letter that is none of `taken`, if there is one. */
function unusedText(length: number, taken: readonly string[]): string {
  const candidates = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => letter.repeat(length));
  return candidates.find((it) => !taken.includes(it)) ?? candidates[0]!;
}
