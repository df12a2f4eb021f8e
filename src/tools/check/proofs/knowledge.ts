// What runs assume of objects, and where they must show that it is so.
import { cached } from '../../source/syntax/collections';
import { and, implies } from '../logic/formulas';
import { FALSE, operate, type Term, TRUE } from '../logic/terms';
import { readField } from '../model/members';
import type { ClassModel, Field, Key } from '../program/classes';
import type { Shape } from '../program/shapes';
import type { Knowledge, Run } from '../state/run';
import { fits, type ObjectCase, type Value } from '../state/values';
import type { World } from '../state/world';
import { type Candidate, readQuantity } from './candidates';

/** What has been shown of a class's objects, or is being tried. */
export interface ClassFacts {
  readonly candidates: readonly Candidate[];
  /** For the fields that the class lets hold more than their types allow. */
  readonly shapes: ReadonlyMap<Key, Shape>;
}

/** A moment at which other code may use the subject. */
export interface Checkpoint {
  readonly path: Term;
  /** Of the candidates that are not plainly as true as they were assumed to be. */
  readonly holds: ReadonlyMap<Candidate, Term>;
  /** Of the fields that the run may have assigned. */
  readonly fits: ReadonlyMap<Field, Term>;
}

/** The knowledge of one run. */
export class Assumed implements Knowledge {
  readonly checkpoints: Checkpoint[] = [];
  /** The candidates that were assumed, of whichever class. */
  readonly used = new Map<Candidate, ClassModel>();
  /** The classes of other objects, of which facts would have been welcome. */
  readonly missed = new Set<ClassModel>();
  /** What was assumed of the subject on all paths. */
  #atEntry = new Map<Candidate, Term>();

  constructor(
    readonly world: World,
    readonly factsOf: (model: ClassModel) => ClassFacts | undefined,
  ) {}

  shapeOf(model: ClassModel, field: Field): Shape {
    return this.factsOf(model)?.shapes.get(field.key) ?? this.world.types.declaredBy(field.declaration);
  }

  release(run: Run): void {
    if (run.path === FALSE) return;
    const { object, model } = run.subject!;
    const now = [...this.#evaluate(run, object, model)];
    const holds = new Map(now.filter(([candidate, term]) => term !== TRUE && term !== this.#atEntry.get(candidate)));
    const fit = (field: Field): Term => run.here(fits(readField(run, object, field), this.shapeOf(model, field)));
    const assigned = model.fields.filter(({ key }) => run.heap.mayHaveAssigned({ object: object.term, key }));
    this.checkpoints.push({ path: run.path, holds, fits: new Map(assigned.map((it) => [it, fit(it)])) });
  }

  /** Assumes what is known of the subject, before its run has branched. */
  begin(run: Run): void {
    this.#atEntry = this.#assume(run, run.subject!.object, run.subject!.model);
  }

  resume(run: Run, object: ObjectCase, model: ClassModel): void {
    this.#assume(run, object, model);
  }

  #assume(run: Run, object: ObjectCase, model: ClassModel): Map<Candidate, Term> {
    if (!this.factsOf(model)) this.missed.add(model);
    const facts = this.#evaluate(run, object, model);
    for (const candidate of facts.keys()) this.used.set(candidate, model);
    run.assume(operate('group', and(...[...facts].map(([{ isFact }, term]) => implies(isFact, term)))));
    return facts;
  }

  #evaluate(run: Run, object: ObjectCase, model: ClassModel): Map<Candidate, Term> {
    const quantities = new Map<Field, Value>();
    const quantityOf = (field: Field): Value => cached(quantities, field, () => readQuantity(run, object, field));
    const candidates = this.factsOf(model)?.candidates ?? [];
    return new Map(candidates.map((it) => [it, it.holds(run, object, quantityOf)]));
  }
}
