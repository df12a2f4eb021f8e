import { cached } from '../../source/syntax/collections';
import { partsOf, type Term } from '../logic/terms';
import { all, no, pick, same, Script } from './smt';

/** Writes terms for the solver. What numbers are is left to a subclass. Strings and objects are only their identities. */
export abstract class Encoding {
  readonly script = new Script();
  protected readonly parts: readonly Term[];
  /** The identity of each constant string. */
  readonly texts = new Map<string, number>();
  readonly #written = new Map<Term, string>();

  constructor(terms: readonly Term[]) {
    this.parts = partsOf(terms);
  }

  /** Writes the terms, and asserts one of them. */
  assert(formula: Term): this {
    for (const part of this.parts) this.#written.set(part, this.#write(part));
    this.finish();
    this.script.assert(this.nameOf(formula));
    return this;
  }

  nameOf(term: Term): string {
    return this.#written.get(term)!;
  }

  /** The real value of a number. */
  protected abstract number(term: Term): string;
  /** A comparison of numbers, or a test of one. */
  protected abstract test(term: Term): string;
  /** Adds what relates terms to each other. */
  protected abstract finish(): void;

  #write(term: Term): string {
    const { script } = this;
    const name = `t${term.id}`;
    if (term.sort === 'number') return this.number(term);
    const sort = term.sort === 'boolean' ? 'Bool' : 'Real';
    const operands = term.operands.map((it) => this.nameOf(it));
    switch (term.operation) {
      case 'constant':
        if (term.sort === 'string') return `${cached(this.texts, term.value as string, () => this.texts.size)}.0`;
        return term.sort === 'boolean' ? `${term.value}` : `${term.value}.0`;
      case 'variable':
      case 'trim':
      case 'concat':
        return script.declare(name, sort);
      case 'group':
        return operands[0]!;
      case 'not':
        return no(operands[0]!);
      case 'and':
        return script.define(name, sort, all(...operands));
      case 'choose':
        return script.define(name, sort, pick(...operands));
      default:
        return script.define(name, sort, term.operands[0]!.sort === 'number' ? this.test(term) : same(...operands));
    }
  }
}
