import type { Assignment } from '../logic/evaluator';
import { weakened } from '../logic/formulas';
import { FALSE, partsOf, type Term } from '../logic/terms';
import type { Budget } from '../state/budget';
import { Subprocess } from '../subprocess';
import { Doubles } from './doubles';
import type { Encoding } from './encoding';
import { ExactNumbers } from './exact';
import { parseValues } from './smt';

export interface Query {
  readonly script: string;
  /** Expressions whose values are wanted, if there is a solution. */
  readonly wanted: readonly string[];
  /** In z3's units of work, which do not depend on the machine. */
  readonly effort: number;
}

export interface Reply {
  readonly status: string;
  readonly values: string;
  /** The work that it took. */
  readonly effort: number;
}

/** Whether a formula can hold. `values` are those of the watched terms in one way that it might. */
export type Outcome =
  | { readonly status: 'impossible' | 'undecided' }
  | { readonly status: 'possible'; readonly values: readonly (boolean | number)[] };

const EFFORT = { proof: 800_000, search: 400_000 };
/** The solver would not even have read a larger formula in its time. */
const MAX_TERMS = { proof: 1500, search: 6000 };
/** Beyond this many numbers, relating each to all others costs more than it is likely to prove. */
const MAX_THOROUGH_NUMBERS = 80;

/** z3 does not count the work of starting on a query and reading it. */
const COST = { query: 2000, character: 0.5 };

/** Asks z3 about terms. Once the budget is spent, all is undecided. */
export class Solver {
  readonly #process: Subprocess<Query, Reply>;
  readonly #known = new WeakMap<Term, Outcome>();

  /** z3 does not count all of its work, so a query also has a time limit. */
  constructor(
    script: string,
    z3: string,
    readonly budget: Budget,
    readonly millisecondsPerQuery: number,
  ) {
    this.#process = new Subprocess(script, [z3]);
    this.#process.start();
  }

  async ready(): Promise<void> {
    await this.#process.ready();
  }

  /** Whether a formula can hold in doubles. Only `impossible` is certain. */
  async decide(formula: Term, watched: readonly Term[] = []): Promise<Outcome> {
    if (formula === FALSE) return { status: 'impossible' };
    const asked = weakened(formula, MAX_TERMS.proof);
    if (partsOf([asked, ...watched]).length > MAX_TERMS.proof) return { status: 'undecided' };
    const encoding = new Doubles([asked, ...watched], false).assert(asked);
    const wanted = watched.map((it) => encoding.nameOf(it));
    const outcome = await this.#solve(encoding, wanted, EFFORT.proof);
    return outcome.status === 'possible' && asked !== formula ? { status: 'undecided' } : outcome;
  }

  /** The same, with all that is known of rounding and products. */
  async decideThoroughly(formula: Term): Promise<Outcome> {
    const parts = partsOf([formula]);
    const numbers = parts.filter(({ sort }) => sort === 'number');
    const hasArithmetic = numbers.some(({ operation, operands }) => operands.length > 0 && operation !== 'choose');
    const isTooLarge = numbers.length > MAX_THOROUGH_NUMBERS || parts.length > MAX_TERMS.proof;
    if (!hasArithmetic || isTooLarge) return { status: 'possible', values: [] };
    const outcome =
      this.#known.get(formula) ?? (await this.#solve(new Doubles([formula], true).assert(formula), [], EFFORT.proof));
    this.#known.set(formula, outcome);
    return outcome;
  }

  /** Values, in whole numbers of `step`, that meet a formula in exact arithmetic. */
  async satisfy(formula: Term, step: number): Promise<Assignment | 'impossible' | 'undecided'> {
    if (formula === FALSE) return 'impossible';
    if (partsOf([formula]).length > MAX_TERMS.search) return 'undecided';
    const encoding = new ExactNumbers([formula], step).assert(formula);
    const outcome = await this.#solve(encoding, encoding.wanted, EFFORT.search);
    return outcome.status === 'possible' ? encoding.assignmentFrom(outcome.values) : outcome.status;
  }

  stop(): void {
    this.#process.stop();
  }

  async #solve({ script }: Encoding, wanted: readonly string[], effort: number): Promise<Outcome> {
    if (this.budget.isSpent) return { status: 'undecided' };
    const query = { script: `${script}`, wanted, effort };
    const answer = await this.#process.ask(query, this.millisecondsPerQuery);
    if (answer === 'timed out') this.budget.timeouts++;
    const reply = typeof answer === 'object' ? answer : undefined;
    this.budget.spend(COST.query + COST.character * query.script.length + (reply?.effort ?? effort));
    if (reply?.status === 'unsat') return { status: 'impossible' };
    if (reply?.status === 'sat' && !reply.values.startsWith('(error')) {
      return { status: 'possible', values: parseValues(reply.values) };
    }
    if (reply?.status.includes('(error') && !/resource limit|canceled|memory/.test(reply.status)) {
      throw new Error(`ts-proviso: z3 refused a query: ${reply.status}. This is a bug in ts-proviso.`);
    }
    return { status: 'undecided' };
  }
}
