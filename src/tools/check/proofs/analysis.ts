// Works out what is known of a class's objects, and runs each of its entries under that.
import type TS from 'typescript';
import { and, not, or } from '../logic/formulas';
import { isConstant } from '../logic/terms';
import { isAsync, isGenerator } from '../model/functions';
import { extendsError } from '../model/properties';
import type { Check } from '../program/checks';
import { type ClassModel, constructsItself, type Field, type Key, keyOf } from '../program/classes';
import {
  callbackEntries,
  constructorEntry,
  type Entry,
  isPublic,
  isUsedImplicitly,
  memberEntries,
  overriddenEntries,
} from '../program/entries';
import { ANYTHING, orUndefined, type Shape } from '../program/shapes';
import type { Unit } from '../program/units';
import type { Solver } from '../solver/solver';
import { attempt, FULL_REACH, type Reach, TOO_MUCH } from '../state/limits';
import type { World } from '../state/world';
import { type Candidate, type Footprint, numericCandidates, readInvariant } from './candidates';
import { Induction } from './induction';
import { Assumed, type ClassFacts } from './knowledge';
import { newRun, takeSubject, trace, type Trace } from './traces';
import { withoutFacts } from './vacuity';

export interface Analysis {
  readonly traces: readonly Trace[];
  readonly induction: Induction;
  /** Whether the invariant is sure to hold when a call from outside begins. */
  readonly holdsForOutsiders: boolean;
  /** Whether it is so for every call, as no other code runs in the middle of one. */
  readonly holdsForAll: boolean;
  /** The invariants that are not shown to hold at all times, with what each reads. */
  readonly unkept: ReadonlyMap<Check, Footprint>;
  /** Whether facts may have been dropped for want of work to show them. */
  readonly wasCutShort: boolean;
}

const NO_FACTS: ClassFacts = { candidates: [], shapes: new Map() };
/** A run that grows too large is tried again with fewer calls followed, and at last with none. */
const REACHES: readonly Reach[] = [
  { ...FULL_REACH, work: 20_000, terms: 5000 },
  { depth: 2, tellsObjectsApart: false, work: 20_000, terms: 5000 },
  { ...FULL_REACH, depth: 0, tellsObjectsApart: false },
];

/** Analyses units, and the classes whose objects they use. */
export class Analyser {
  readonly #facts = new Map<ClassModel, ClassFacts>();
  /** For each entry, the first of `REACHES` that has not proved too far. */
  readonly #firstReach = new Map<TS.Node, number>();

  constructor(
    readonly world: World,
    readonly solver: Solver,
  ) {}

  async analyse({ model, entry }: Unit): Promise<Analysis> {
    if (model) return this.#analyseClass(model);
    const traces = await this.#withCollaborators(() => [this.#trace(entry)]);
    const induction = new Induction(this.solver, traces);
    return { traces, induction, holdsForOutsiders: false, holdsForAll: false, unkept: new Map(), wasCutShort: false };
  }

  async #analyseClass(model: ClassModel): Promise<Analysis> {
    // A class that leads back to this one gets no facts about it.
    if (!this.#facts.has(model)) this.#facts.set(model, NO_FACTS);
    const shapes = new Map<Key, Shape>();
    for (;;) {
      const { candidates, readBy } = this.#candidates(model, shapes);
      let traces = await this.#withCollaborators(() => this.#traceAll(model, { candidates, shapes }, false));
      const isWhole = traces.every(({ failure }) => !failure);
      // Code that could not be run may do anything to the object, and call any member.
      if (!isWhole) traces = this.#traceAll(model, { candidates: [], shapes }, true);

      const holdsForOutsiders =
        this.#checksFirstCall(model) || (isWhole && (await this.#isEstablished(model, traces, candidates)));
      const isOpen = !!model.unreadBase && !extendsError(traces[0]!.run, model);
      const holdsForAll = holdsForOutsiders && isWhole && !isOpen && !traces.some(({ isReentrant }) => isReentrant);
      const induction = new Induction(this.solver, traces);
      const { budget } = this.world;
      const wasCutShort = await budget.withShare(0.5, async () => (await induction.run(holdsForAll), budget.isSpent));
      const misfits = [...(await induction.misfits(holdsForAll))].filter(({ key }) => shapes.get(key) !== ANYTHING);
      if (misfits.length === 0) {
        const facts = isWhole ? candidates.filter((it) => induction.isFact(it)) : [];
        this.#facts.set(model, { candidates: facts, shapes });
        const unkept = new Map([...readBy].filter(([check]) => !facts.some(({ invariant }) => invariant === check)));
        return { traces, induction, holdsForOutsiders, holdsForAll, unkept, wasCutShort };
      }
      for (const field of misfits) shapes.set(field.key, this.#widened(field, shapes));
    }
  }

  /** Under some compilers, an object that a class makes by its own name is not checked until its first call ends. */
  #checksFirstCall(model: ClassModel): boolean {
    const { reader, survey } = this.world;
    const mayBeSpoilt = (): boolean => model.fields.some((field) => survey.outsideWrite(model, field));
    return model.seesConstruction && !(constructsItself(reader, model.node) && mayBeSpoilt());
  }

  #widened({ key, declaration }: Field, shapes: ClassFacts['shapes']): Shape {
    return shapes.has(key) ? ANYTHING : orUndefined(this.world.types.declaredBy(declaration));
  }

  #candidates(
    model: ClassModel,
    shapes: ClassFacts['shapes'],
  ): { candidates: Candidate[]; readBy: Map<Check, Footprint> } {
    const readBy = new Map<Check, Footprint>();
    const invariants: Candidate[] = [];
    for (const check of model.invariants) {
      const run = newRun(this.#assumed(model, { candidates: [], shapes }), model.node);
      takeSubject(run, model);
      readBy.set(check, { fields: model.fields, readsElsewhere: true });
      attempt(model.node, () => {
        const { candidate, ...footprint } = readInvariant(run, check);
        readBy.set(check, footprint);
        if (candidate) invariants.push(candidate);
      });
    }
    // Something else fills the objects of a deferred class.
    return { candidates: model.isDeferred ? [] : [...invariants, ...numericCandidates(this.world, model)], readBy };
  }

  /** The constructor first. Code that is only run in ways that are followed needs no run of its own. */
  #traceAll(model: ClassModel, facts: ClassFacts, includesHelpers: boolean): Trace[] {
    const { reader } = this.world;
    const traces = [this.#trace(constructorEntry(reader, model), model, facts)];
    const waiting = [memberEntries, overriddenEntries, callbackEntries].flatMap((list) => list(reader, model));
    const needsRun = (entry: Entry): boolean => includesHelpers || !this.#isCoveredBy(traces, entry, model);
    for (let at = waiting.findIndex(needsRun); at >= 0; at = waiting.findIndex(needsRun)) {
      traces.push(...waiting.splice(at, 1).map((entry) => this.#trace(entry, model, facts)));
    }
    return traces;
  }

  /** Whether some traces have gone through an entry's code each time that it can run. */
  #isCoveredBy(traces: readonly Trace[], { kind, node, isOverridden, doubt }: Entry, model: ClassModel): boolean {
    const { reader, survey, sites } = this.world;
    const { run: first } = traces[0]!;
    if (kind === 'callback') {
      const made = traces.flatMap(({ run }) => [...run.closures.values()]).filter((it) => it.node === node);
      return sites.in(node).length === 0 && made.length > 0 && made.every(({ isSpent }) => isSpent);
    }
    if (doubt || traces.some(({ run }) => run.unfollowed.has(node))) return false;
    if (isOverridden) return survey.isOnlyUsedOnSuper(model, node as TS.NamedDeclaration);
    const hasUnreadCaller = !!model.unreadBase && !extendsError(first, model);
    if (isPublic(reader, node) || isGenerator(node) || isAsync(first, node) || hasUnreadCaller) return false;
    if (isUsedImplicitly(keyOf(reader, (node as TS.NamedDeclaration).name as TS.PropertyName))) return false;
    return survey.isOnlyUsedOnThis(model, node as TS.NamedDeclaration);
  }

  #trace(entry: Entry, model?: ClassModel, facts?: ClassFacts): Trace {
    for (let at = this.#firstReach.get(entry.node) ?? 0; ; at++) {
      const result = trace(this.#assumed(model, facts), entry, model, REACHES[at]!);
      if (result.failure?.what !== TOO_MUCH || at === REACHES.length - 1 || this.world.budget.isSpent) return result;
      this.#firstReach.set(entry.node, at + 1);
    }
  }

  /** Whether an invariant that is not checked before the first call is true then all the same. */
  async #isEstablished(
    model: ClassModel,
    traces: readonly Trace[],
    candidates: readonly Candidate[],
  ): Promise<boolean> {
    const [first, ...others] = traces as [Trace, ...Trace[]];
    const changesUnchecked = ({ entry, run }: Trace): boolean =>
      entry.invariants.length === 0 &&
      run.heap.log.some(({ object, isOfTemporaries }) => !isOfTemporaries && !(object && isConstant(object)));
    if (others.some(changesUnchecked)) return false;
    if (candidates.filter(({ invariant }) => invariant).length < model.invariants.length) return false;
    const due = first.run.occurrences.filter(({ obligation }) => obligation.kind === 'invariant');
    const fails = withoutFacts(first, or(...due.map(({ path, holds }) => and(path, not(holds)))), false);
    return (await this.solver.decide(fails)).status === 'impossible';
  }

  /** Runs again if it turns out that another class with contracts should have been analysed first. */
  async #withCollaborators(traceAll: () => Trace[]): Promise<Trace[]> {
    const traces = traceAll();
    const missed = new Set(traces.flatMap(({ assumed }) => [...assumed.missed]));
    const wanted = [...missed].filter(({ contracts, invariants }) => contracts.length + invariants.length > 0);
    for (const model of wanted)
      if (!this.#facts.has(model)) await this.world.budget.withShare(0.5, () => this.#analyseClass(model));
    return wanted.length > 0 ? traceAll() : traces;
  }

  #assumed(subject?: ClassModel, tried?: ClassFacts): Assumed {
    return new Assumed(this.world, (model) => (model === subject ? tried : this.#facts.get(model)));
  }
}
