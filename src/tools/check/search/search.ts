// Looks for the shortest program that breaks each of some obligations.
import { groupBy } from '../../source/syntax/collections';
import { type Assignment, evaluate, Evaluator } from '../logic/evaluator';
import { and, equal, isWithin, not, or } from '../logic/formulas';
import { constant, FALSE, partsOf, type Term } from '../logic/terms';
import { numbersIn } from '../program/numbers';
import type { Obligation } from '../program/obligations';
import type { Unit } from '../program/units';
import type { Solver } from '../solver/solver';
import type { World } from '../state/world';
import { Sampler } from './sampling';
import { Scenario } from './scenario';
import { isPlain, PLAIN_STEP, shrink } from './shrinking';
import { CannotWrite, type Snippet } from './snippet';

export interface Counterexample {
  readonly snippet: Snippet;
  /** Whether it needs NaN, an infinity, overflow or rounding. */
  readonly isEdge: boolean;
}

/** Runs a snippet, and says whether it broke the obligation. */
export type Confirm = (obligation: Obligation, snippet: Snippet) => Promise<boolean>;

/** After the object is made. */
export const MAX_CALLS = 6;
/** Whole numbers first, then fractions. */
const STEPS = [1, 0.5];
const SMALL_BOUNDS = [10, 1000];
const MAX_FALSE_LEADS = 3;

export class Search {
  readonly found = new Map<Obligation, Counterexample>();
  /** How often a counterexample of the model did not break an obligation when it was run. */
  readonly falseLeads = new Map<Obligation, number>();
  readonly #scenario: Scenario;
  readonly #sampler: Sampler;
  #steps = STEPS;

  constructor(
    world: World,
    unit: Unit,
    readonly solver: Solver,
    readonly confirm: Confirm,
  ) {
    this.#scenario = new Scenario(world, unit);
    const code = unit.model?.chain ?? [unit.entry!.node, unit.entry!.node.parent ?? unit.entry!.node];
    this.#sampler = new Sampler(this.#scenario.inputs.choices, numbersIn(world.reader, code));
  }

  async run(obligations: readonly Obligation[]): Promise<void> {
    for (let calls = 0; calls <= MAX_CALLS && !this.solver.budget.isSpent; calls++) {
      if (!obligations.some((it) => this.#isOpen(it))) return;
      const occurrences = this.#scenario.extend();
      if (!occurrences) return;
      const due = groupBy(occurrences, ({ obligation }) => obligation);
      const goalOf = (it: Obligation): Term =>
        or(...(due.get(it) ?? []).map(({ path, holds }) => and(path, not(holds))));
      const goals = new Map(obligations.map((it) => [it, goalOf(it)] as const).filter(([, goal]) => goal !== FALSE));
      await this.#solve(goals);
      await this.#sample(goals, calls);
    }
  }

  /** An edge case is kept, while the search goes on for a plain one. */
  #isOpen(obligation: Obligation): boolean {
    return this.found.get(obligation)?.isEdge !== false && (this.falseLeads.get(obligation) ?? 0) < MAX_FALSE_LEADS;
  }

  async #solve(goals: ReadonlyMap<Obligation, Term>): Promise<void> {
    let open = [...goals].filter(([obligation]) => this.#isOpen(obligation));
    for (const step of this.#steps) {
      while (open.length > 0) {
        const assignment = await this.#smallSolution(or(...open.map(([, goal]) => goal)), step);
        // A longer program is no easier.
        if (assignment === 'undecided') this.#steps = this.#steps.filter((it) => it !== step);
        if (typeof assignment === 'string') break;
        const reached = open.filter(([, goal]) => evaluate(goal, assignment));
        // In doubles the solution may not be one. Which goal it was meant for is not known, so each gets a try alone.
        if (reached.length === 0) {
          if (open.length > 1) for (const [obligation, goal] of open) await this.#solve(new Map([[obligation, goal]]));
          return;
        }
        for (const [obligation, goal] of reached) await this.#report(obligation, goal, shrink(goal, assignment));
        open = open.filter((it) => !reached.includes(it));
      }
    }
  }

  async #smallSolution(goal: Term, step: number): ReturnType<Solver['satisfy']> {
    const any = await this.solver.satisfy(goal, step);
    if (typeof any === 'string') return any;
    const numbers = partsOf([goal]).filter(({ operation, sort }) => operation === 'variable' && sort === 'number');
    for (const bound of SMALL_BOUNDS) {
      if (numbers.every((it) => Math.abs(any.get(it) as number) <= bound)) break;
      const small = await this.solver.satisfy(and(goal, ...numbers.map((it) => isWithin(it, -bound, bound))), step);
      if (typeof small !== 'string') return small;
    }
    return any;
  }

  async #sample(goals: ReadonlyMap<Obligation, Term>, calls: number): Promise<void> {
    const open = [...goals].filter(([obligation]) => this.#isOpen(obligation));
    const { path } = this.#scenario.run;
    // Chance may never meet a constructor's preconditions.
    const hint = calls === 0 ? await this.solver.satisfy(path, 1) : 'impossible';
    const found = this.#sampler.sample(
      open.map(([, goal]) => goal),
      path,
      typeof hint === 'string' ? [] : [hint],
    );
    for (const [at, [obligation, goal]] of open.entries()) {
      if (found[at]) await this.#report(obligation, goal, shrink(goal, found[at]));
    }
  }

  async #report(obligation: Obligation, goal: Term, assignment: Assignment): Promise<void> {
    const isEdge = !(await this.#failsExactly(goal, assignment));
    if (isEdge && this.found.has(obligation)) return;
    try {
      const snippet = this.#scenario.write((term) => evaluate(term, assignment));
      if (await this.confirm(obligation, snippet)) return void this.found.set(obligation, { snippet, isEdge });
    } catch (error) {
      if (!(error instanceof CannotWrite)) throw error;
    }
    this.falseLeads.set(obligation, (this.falseLeads.get(obligation) ?? 0) + 1);
  }

  /** Whether plain numbers reach a goal even where arithmetic is exact. */
  async #failsExactly(goal: Term, assignment: Assignment): Promise<boolean> {
    if (![...assignment.values()].every(isPlain)) return false;
    const numbers = new Evaluator([goal]).variables.filter(({ sort }) => sort === 'number');
    const pinned = numbers.map((it) => equal(it, constant(assignment.get(it) ?? 0)));
    return (await this.solver.satisfy(and(goal, ...pinned), PLAIN_STEP)) !== 'impossible';
  }
}
