// Finds the largest set of candidates that the constructor establishes and every entry keeps (the Houdini algorithm).
import { and, not, substituted } from '../logic/formulas';
import { constant, type Term } from '../logic/terms';
import type { Field } from '../program/classes';
import type { Solver } from '../solver/solver';
import type { Candidate } from './candidates';
import type { Checkpoint } from './knowledge';
import { type Trace, WAS_CHECKED } from './traces';

/** The candidates of one class that have not been dropped. Those of other classes are facts already. */
export class Induction {
  readonly #dropped = new Set<Candidate>();

  constructor(
    readonly solver: Solver,
    readonly traces: readonly Trace[],
  ) {}

  isFact(candidate: Candidate): boolean {
    return !this.#dropped.has(candidate);
  }

  /** Some terms of a trace, under the facts as they stand. */
  settled({ assumed }: Trace, terms: readonly Term[], wasChecked: boolean): Term[] {
    const switches = [...assumed.used.keys()].map((it) => [it.isFact, constant(this.isFact(it))] as const);
    return substituted(terms, new Map([...switches, [WAS_CHECKED, constant(wasChecked)]]));
  }

  /** Drops candidates until the rest hold at every checkpoint. */
  async run(wasChecked: boolean): Promise<void> {
    const checkpoints = this.traces.flatMap((trace) => trace.assumed.checkpoints.map((it) => [trace, it] as const));
    // Each drop weakens what the others assumed, so it ends with a whole round in which nothing drops.
    for (let index = 0, quiet = 0; quiet < checkpoints.length; index = (index + 1) % checkpoints.length) {
      const before = this.#dropped.size;
      while (await this.#dropSome(...checkpoints[index]!, wasChecked));
      quiet = this.#dropped.size > before ? 1 : quiet + 1;
    }
  }

  /** The fields that may be left with a value that their shape does not allow. */
  async misfits(wasChecked: boolean): Promise<Set<Field>> {
    const fields = new Set<Field>();
    for (const trace of this.traces) {
      for (const { path, fits } of trace.assumed.checkpoints) {
        for (const [field, fit] of fits) {
          if (fields.has(field)) continue;
          const [strays] = this.settled(trace, [and(path, not(fit))], wasChecked);
          if ((await this.solver.decide(strays!)).status !== 'impossible') fields.add(field);
        }
      }
    }
    return fields;
  }

  /** Says whether it dropped any. */
  async #dropSome(trace: Trace, checkpoint: Checkpoint, wasChecked: boolean): Promise<boolean> {
    const standing = [...checkpoint.holds.keys()].filter((it) => this.isFact(it));
    const claimed = [checkpoint.path, ...standing.map((it) => checkpoint.holds.get(it)!)];
    const [path, ...claims] = this.settled(trace, claimed, wasChecked) as [Term, ...Term[]];
    const failsAt = (index: number): Term => and(path, not(claims[index]!));
    const isProved = async (index: number): Promise<boolean> =>
      !!standing[index]!.invariant && (await this.solver.decideThoroughly(failsAt(index))).status === 'impossible';

    let open = [...standing.keys()];
    while (open.length > 0) {
      const watched = open.map((index) => claims[index]!);
      const outcome = await this.solver.decide(and(path, not(and(...watched))), watched);
      if (outcome.status === 'impossible') return false;
      const suspects = open.filter((_, at) => outcome.status !== 'possible' || outcome.values[at] !== true);
      const before = this.#dropped.size;
      for (const index of suspects) {
        const holdsAlone =
          outcome.status === 'undecided' && (await this.solver.decide(failsAt(index))).status === 'impossible';
        if (!holdsAlone && !(await isProved(index))) this.#dropped.add(standing[index]!);
      }
      if (this.#dropped.size > before) return true;
      open = open.filter((index) => !suspects.includes(index));
    }
    return false;
  }
}
