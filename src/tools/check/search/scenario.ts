// All the programs of a few calls at once: make an object, then call any of its public members, and again.
import type TS from 'typescript';
import { isContractedFunction } from '../../source/contracts/in-force';
import { or } from '../logic/formulas';
import { FALSE, type Term } from '../logic/terms';
import { enter } from '../model/entering';
import { isAsync, isGenerator } from '../model/functions';
import { JAVASCRIPT } from '../model/language';
import { type Entry, isPublic, memberEntries } from '../program/entries';
import type { Unit } from '../program/units';
import { FOR_SEARCH } from '../state/approximation';
import { attempt, FULL_REACH } from '../state/limits';
import type { Occurrence } from '../state/records';
import { Run } from '../state/run';
import { type ObjectCase, UNDEFINED, type Value } from '../state/values';
import type { World } from '../state/world';
import { type Input, type InputList, Inputs, type Read } from './inputs';
import { accessTo, Snippet } from './snippet';

/** One of the calls that a step may make. */
interface Move {
  readonly entry: Entry;
  readonly args: InputList;
  readonly throws: Term;
}

interface Step {
  readonly index: Term;
  /** Undefined for a call whose arguments cannot be written. */
  readonly moves: readonly (Move | undefined)[];
}

export class Scenario {
  readonly run: Run;
  readonly inputs: Inputs;
  readonly #steps: Step[] = [];
  #start: Input | undefined;
  #members: Entry[] = [];

  constructor(
    world: World,
    readonly unit: Unit,
  ) {
    const root = unit.model?.node ?? unit.entry!.node;
    this.run = new Run({ world, language: JAVASCRIPT, approximation: FOR_SEARCH, root, reach: FULL_REACH });
    this.inputs = new Inputs(this.run);
  }

  /** Adds a call to the end of each program. Gives what comes due in it, or undefined if the programs can grow no longer. */
  extend(): Occurrence[] | undefined {
    const { run } = this;
    const mark = run.occurrences.length;
    const isFirst = !this.#start;
    if (run.path === FALSE || (!isFirst && this.#members.length === 0)) return undefined;
    const failure = attempt(run.setup.root, () => (isFirst ? this.#begin() : this.#addStep()));
    return failure || !this.#start ? undefined : run.occurrences.slice(mark);
  }

  /** The program that some values pick. */
  write(read: Read): Snippet {
    const { run } = this;
    const snippet = new Snippet(run.ts);
    for (const [source, term] of run.draws) snippet.draws[source] = read(term) as number;
    const start = this.#start!.write(read, snippet);
    if (this.#steps.length === 0) {
      snippet.add(`${start};`);
      return snippet;
    }
    const name = snippet.keep(this.unit.model!.name, start);
    for (const step of this.#steps) {
      const { entry, args, throws } = step.moves[read(step.index) as number]!;
      const member = `${name}${accessTo(run.ts, entry.node as TS.NamedDeclaration)}`;
      const given = args.write(read, snippet);
      const use =
        entry.kind === 'method' ? `${member}(${given})` : entry.kind === 'set' ? `${member} = ${given}` : member;
      const statement = `${isAsync(run, entry.node) ? 'await ' : ''}${use};`;
      snippet.add(step !== this.#steps.at(-1) && read(throws) ? `try { ${statement} } catch {}` : statement);
    }
    return snippet;
  }

  #begin(): void {
    const { run, inputs } = this;
    const { model, entry } = this.unit;
    if (entry) return this.#call(entry);
    const maker = inputs.makerOf(model);
    this.#start = maker && inputs.make(model, maker);
    const [object, other] = this.#start?.value ?? [];
    if (object?.kind !== 'object' || other) return;
    run.subject = { object, model };
    this.#members = memberEntries(run.world.reader, model).filter((it) => this.#isWorthCalling(it, object));
  }

  #call(entry: Entry): void {
    const { run } = this;
    const args = entry.kind === 'function' && !isGenerator(entry.node) ? this.inputs.argumentsFor(entry) : undefined;
    if (!args) return;
    const call = run.ts.findAncestor(entry.node, (it) => isContractedFunction(run.world.reader, it));
    const named = entry.contract?.kind === 'function' ? (call ?? entry.node) : entry.node;
    const write: Input['write'] = (read, snippet) =>
      `${isAsync(run, entry.node) ? 'await ' : ''}${snippet.refer(named)}(${args.write(read, snippet)})`;
    this.#start = { value: enter(run, entry, undefined, args), write };
  }

  /** Tries a member in a run of its own, so that one that cannot be modelled spoils nothing. */
  #isWorthCalling(entry: Entry, { shape }: ObjectCase): boolean {
    const { world, setup } = this.run;
    if (!isPublic(world.reader, entry.node) || entry.doubt || isGenerator(entry.node)) return false;
    const trial = new Run(setup);
    const object = { kind: 'object', when: trial.path, term: trial.shared, shape } as const;
    let matters = false;
    const failure = attempt(entry.node, () => {
      const args = new Inputs(trial).argumentsFor(entry);
      if (!args) return;
      enter(trial, { ...entry, invariants: [] }, object, args);
      matters = trial.occurrences.length > 0 || trial.heap.log.some((it) => it.object?.operation !== 'constant');
    });
    return !failure && matters;
  }

  #addStep(): void {
    const { run, inputs } = this;
    const { index, conditions } = inputs.choice(this.#members.length);
    const moves: (Move | undefined)[] = [];
    const move = (entry: Entry, at: number): Value => {
      const args = inputs.argumentsFor(entry)!;
      const mark = run.exits.length;
      enter(run, entry, run.subject!.object, args);
      const thrown = run.takeExits(mark, () => true).filter(({ kind }) => kind === 'throw');
      moves[at] = { entry, args, throws: or(...thrown.map(({ path }) => path)) };
      return run.join([...thrown, run].map(({ path }) => ({ path, value: UNDEFINED })));
    };
    run.fork(this.#members.map((entry, at) => [conditions[at]!, () => move(entry, at)]));
    this.#steps.push({ index, moves });
  }
}
