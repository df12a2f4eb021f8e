// Guesses at what is always true of a class's objects. Induction keeps those that are.
import { atMost, isFinite, isInteger, isNaN, less, not } from '../logic/formulas';
import { constant, partsOf, type Term, TRUE, variable, ZERO } from '../logic/terms';
import { sizeOf } from '../model/built-ins/lists';
import { invariantHolds } from '../model/invariants';
import { ownsCollection, readField } from '../model/members';
import type { Check } from '../program/checks';
import type { ClassModel, Field } from '../program/classes';
import { numbersIn } from '../program/numbers';
import { containerOf } from '../program/scopes';
import { isCollection } from '../program/shapes';
import type { Run } from '../state/run';
import { type Case, type ObjectCase, oneOf, only, primitive, satisfies, type Value } from '../state/values';
import type { World } from '../state/world';

export interface Candidate {
  /** Stands for "this is a fact" in the runs, so that they need not be repeated as candidates drop out. */
  readonly isFact: Term;
  readonly fields: readonly Field[];
  /** If it is one of the class's own invariants. */
  readonly invariant?: Check;
  holds(run: Run, object: ObjectCase, quantityOf: (field: Field) => Value): Term;
}

/** Below these, a product or a sum of two whole numbers is exact, and a counter still counts. */
const ROUND_BOUNDS = [2 ** 26, 2 ** 52, 2 ** 53];
const MAX_OWN_BOUNDS = 6;
const MAX_RELATED_FIELDS = 6;

/** A field's value or, where it owns a collection, the size of that. */
export function readQuantity(run: Run, object: ObjectCase, field: Field): Value {
  const value = readField(run, object, field);
  if (!ownsCollection(run, object, field)) return value;
  const quantityOf = (it: Case): Value => {
    if (it.kind !== 'object') return only(it);
    // Facts pass over what is no number, so even a collection that is not modelled must give one.
    return primitive(isCollection(it.shape) ? sizeOf(run, it) : variable('number', { isSize: true }));
  };
  return oneOf(value.map((it) => [it.when, quantityOf(it)]));
}

const whereNumber = (value: Value, test: (number: Term) => Term): Term =>
  not(satisfies(value, (it) => not(it.kind === 'number' ? test(it.term) : TRUE)));

/** Facts about the numbers that only the class itself changes. */
export function numericCandidates({ reader, types, survey }: World, model: ClassModel): Candidate[] {
  const own = model.fields.filter((field) => !survey.outsideWrite(model, field));
  const isNumber = ({ declaration }: Field): boolean =>
    types.declaredBy(declaration).some((it) => it.kind === 'number' && !('literal' in it));
  const numbers = own.filter(isNumber);
  const related = [...numbers, ...own.filter((field) => survey.isOwned(model, field))].slice(0, MAX_RELATED_FIELDS);
  const bounds = numbersIn(reader, model.chain)
    .filter((it) => it !== 0)
    .slice(0, MAX_OWN_BOUNDS);
  const tests: ((number: Term) => Term)[] = [
    (x) => not(isNaN(x)),
    isFinite,
    isInteger,
    (x) => less(ZERO, x),
    ...[0, -(2 ** 53), ...bounds].map((min) => (x: Term) => atMost(constant(min), x)),
    ...[...ROUND_BOUNDS, ...bounds].map((max) => (x: Term) => atMost(x, constant(max))),
  ];
  const pairs = related.flatMap((a) => related.filter((b) => b !== a).map((b) => [a, b] as const));
  return [
    ...numbers.flatMap((field) =>
      tests.map((test) => candidate([field], (_, __, read) => whereNumber(read(field), test))),
    ),
    ...pairs.flatMap(([a, b]) =>
      [atMost, less].map((compare) =>
        candidate([a, b], (_, __, read) => whereNumber(read(a), (x) => whereNumber(read(b), (y) => compare(x, y)))),
      ),
    ),
  ];
}

/** What an invariant reads. */
export interface Footprint {
  readonly fields: readonly Field[];
  /** Whether that includes what is not the object's own: another object, a module's variable, or the clock. */
  readonly readsElsewhere: boolean;
}

/** An invariant is a candidate if it is modelled, and reads nothing that others can change. */
export function readInvariant(run: Run, check: Check): Footprint & { candidate: Candidate | undefined } {
  const { heap, world } = run;
  const { object: subject, model } = run.subject!;
  const fields = new Set<Field>();
  let readsElsewhere = false;
  heap.onRead = ({ object, key }): void => {
    const field = object === subject.term ? model.fields.find((it) => it.key === key) : undefined;
    const isTemporary = object === run.shared && typeof key !== 'string' && run.isRunning(containerOf(run.ts, key));
    if (field) fields.add(field);
    else readsElsewhere ||= object.operation !== 'constant' && !heap.identities.isOwned(object) && !isTemporary;
  };
  const isModelled = !partsOf([invariantHolds(run, check, subject)]).some(({ gap }) => gap);
  heap.onRead = undefined;
  readsElsewhere ||= run.surprises > 0;
  const isContained = !readsElsewhere && ![...fields].some((it) => world.survey.outsideWrite(model, it));
  const holds: Candidate['holds'] = (run, object) => invariantHolds(run, check, object);
  const asCandidate = { ...candidate([...fields], holds), invariant: check };
  return { fields: [...fields], readsElsewhere, candidate: isContained && isModelled ? asCandidate : undefined };
}

function candidate(fields: readonly Field[], holds: Candidate['holds']): Candidate {
  return { isFact: variable('boolean'), fields, holds };
}
