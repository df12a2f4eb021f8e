// Runs an entry for all inputs at once.
import type TS from 'typescript';
import { and, implies } from '../logic/formulas';
import { type Gap, operate, type Term, variable } from '../logic/terms';
import { newInstance, noteBase, noteDecorators } from '../model/construction';
import { enter } from '../model/entering';
import { invariantHolds, rememberInvariants } from '../model/invariants';
import { JAVASCRIPT } from '../model/language';
import type { ClassModel } from '../program/classes';
import type { Entry } from '../program/entries';
import { ARRAY } from '../program/shapes';
import { FOR_PROOF } from '../state/approximation';
import { attempt, FULL_REACH, type Reach } from '../state/limits';
import type { Arguments } from '../state/records';
import { Run } from '../state/run';
import { type ObjectCase, objectCase, UNDEFINED, unknownOf } from '../state/values';
import type { World } from '../state/world';
import type { Assumed } from './knowledge';

export interface Trace {
  readonly entry: Entry;
  readonly run: Run;
  readonly assumed: Assumed;
  /** What ended the run before its time. */
  readonly failure: Gap | undefined;
  /** Whether other code may use the subject while the entry runs. */
  readonly isReentrant: boolean;
  /** What is known before the preconditions are. */
  readonly start: Term;
  /** Whether it follows fewer calls than it might, to keep within the limits. */
  readonly isShallow: boolean;
}

/** Stands for "the invariant was checked on entry". */
export const WAS_CHECKED: Term = variable('boolean');

export function newRun(assumed: Assumed, root: TS.Node, reach = FULL_REACH): Run {
  return new Run({
    world: assumed.world,
    language: JAVASCRIPT,
    approximation: FOR_PROOF,
    knowledge: assumed,
    root,
    reach,
  });
}

/** Gives a run any object of exactly one class as its subject. */
export function takeSubject(run: Run, model: ClassModel): ObjectCase {
  const shape = { kind: 'object', form: 'instance', class: model.node, isExact: true } as const;
  run.subject = { object: objectCase(variable('reference'), shape), model };
  return run.subject.object;
}

export function trace(assumed: Assumed, entry: Entry, model: ClassModel | undefined, reach: Reach): Trace {
  const run = newRun(assumed, entry.node, reach);
  let isReentrant = false;
  let start = run.path;
  const failure =
    model?.doubt ??
    (entry.kind === 'function' ? entry.doubt : undefined) ??
    attempt(entry.node, () => {
      const object = model && prepareSubject(run, assumed, entry, model);
      start = run.path;
      enter(run, entry, object, anyArguments(run.world, entry));
      isReentrant = assumed.checkpoints.length > 0;
      if (object) releaseAtEnd(run, assumed, object);
    });
  return { entry, run, assumed, failure, isReentrant, start, isShallow: reach.depth < FULL_REACH.depth };
}

function prepareSubject(run: Run, assumed: Assumed, entry: Entry, model: ClassModel): ObjectCase {
  for (const link of model.chain) noteDecorators(run, link);
  noteBase(run, model);
  if (entry.kind === 'constructor') return (run.subject = { object: newInstance(run, model), model }).object;
  const object = takeSubject(run, model);
  rememberInvariants(run);
  assumed.begin(run);
  const invariants = entry.doubt ? [] : entry.invariants.map((check) => invariantHolds(run, check, object));
  run.assume(operate('group', implies(WAS_CHECKED, and(...invariants))));
  return object;
}

/** An object lives on after a throw, and after a violation that someone catches, unless no one has got hold of it yet. */
function releaseAtEnd(run: Run, assumed: Assumed, object: ObjectCase): void {
  for (const { value } of run.exits) run.heap.identities.expose(value);
  const thrown = run.heap.identities.isReachable(object.term) ? run.exits : [];
  run.join([...thrown, run].map(({ path }) => ({ path, value: UNDEFINED })));
  assumed.release(run);
}

function anyArguments({ types, reader }: World, { kind, node, parameters }: Entry): Arguments {
  if (reader.ts.isAutoAccessorPropertyDeclaration(node)) {
    return { values: kind === 'set' ? [unknownOf(types.declaredBy(node))] : [] };
  }
  const values = parameters.filter((it) => !it.dotDotDotToken).map((it) => unknownOf(types.passedTo(it)));
  const rest = parameters.find((it) => it.dotDotDotToken);
  if (!rest) return { values };
  const [list, other] = types.declaredBy(rest);
  return {
    values,
    rest: objectCase(variable('reference'), !other && list?.kind === 'object' && list.form === 'array' ? list : ARRAY),
  };
}
