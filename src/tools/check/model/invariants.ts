import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import { and, choose, or } from '../logic/formulas';
import { FALSE, isConstant, type Term, termCount, TRUE } from '../logic/terms';
import type { Check } from '../program/checks';
import { type ClassModel, keyOf } from '../program/classes';
import { type Entry, invariantOf } from '../program/entries';
import type { Run } from '../state/run';
import type { ObjectCase } from '../state/values';
import { demand, holdsFor } from './contracts';
import { suspended } from './predicates';

/** What an invariant said of the subject when a run began. */
interface FirstAnswer {
  readonly holds: Term;
  readonly heapTime: number;
  readonly termTime: number;
}

const firstAnswers = new WeakMap<Run, Map<Check, FirstAnswer>>();

/** The condition under which one of an object's invariants or rules holds. */
export function invariantHolds(run: Run, check: Check, object: ObjectCase): Term {
  if (run.path === FALSE) return TRUE;
  const isSubject = object.term === run.subject?.object.term;
  const first = isSubject ? firstAnswers.get(run)?.get(check) : undefined;
  if (!first) return ask(run, check, object);
  // Where nothing has changed the answer is the same, even that of code which is not modelled.
  const isTemporary = (it: Term | undefined): boolean =>
    !!it && isConstant(it) && (it === run.locals || it.id >= first.termTime);
  const changes = run.heap.log.slice(first.heapTime).filter((it) => !it.isOfTemporaries && !isTemporary(it.object));
  const hasChanged = run.here(or(...changes.map(({ path }) => path)));
  return hasChanged === FALSE ? first.holds : choose(hasChanged, ask(run, check, object), first.holds);
}

/** Asks each invariant of the subject, before a run has branched or changed anything. */
export function rememberInvariants(run: Run): void {
  const { object, model } = run.subject!;
  for (const check of model.invariants) {
    const { surprises } = run;
    const first = { termTime: termCount(), holds: ask(run, check, object), heapTime: run.heap.log.length };
    if (run.surprises === surprises) cached(firstAnswers, run, () => new Map()).set(check, first);
  }
}

/** The check at the end of a call. */
export function demandInvariants(run: Run, entry: Entry, object: ObjectCase): void {
  for (const check of entry.invariants) {
    demand(
      run,
      invariantOf(run.world.reader, entry, check),
      true,
      invariantHolds(run, check, object),
      check.clause.site,
    );
  }
}

/** The invariant of another object is its own class's business, but a call of it may end in a violation. */
export function allowForViolation(run: Run, { invariants }: ClassModel, site: TS.Node): void {
  if (invariants.length > 0 && !run.frame.isSuspended) run.throwIf(run.maybe(), site, 'violation');
}

function ask(run: Run, check: Check, object: ObjectCase): Term {
  const self = [object];
  if (check.clause.form !== 'rule') return holdsFor(run, check, { values: [self] }, self);
  const { name } = check.clause.site.parent as TS.PropertyDeclaration;
  const key = keyOf(run.world.reader, name);
  const field = suspended(run, name, () => run.setup.language.property(run, self, key, name));
  return and(field.returns, holdsFor(run, check, { values: [field.value, self] }, self));
}
