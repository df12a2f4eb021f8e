// Code that is run any number of times is run once, from a state in which all that it changes is unknown.
import { cached } from '../../source/syntax/collections';
import { constant, FALSE, type Gap, isConstant, type Term, termCount, variable } from '../logic/terms';
import type { Key } from '../program/classes';
import { containerOf } from '../program/scopes';
import { type Alternative, ANYTHING, BOOLEAN_SHAPE, RECORD } from '../program/shapes';
import { type Change, unknownMemory } from '../state/heap';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import { either, isTruthy, objectCase } from '../state/values';

const MAX_TRIALS = 8;

/** What the passes of a loop change: in one object or any, under one key or any. */
type Changes = Map<Term | undefined, Map<Key | undefined, Alternative[]>>;

/** Goes on from wherever a pass leaves by a `break`. `pass` is told how many came before it. */
export function summarise(run: Run, gap: Gap, pass: (passes: Term) => void): void {
  if (!run.approximation.loops.summarises || run.path === FALSE) return;
  const mark = run.exits.length;
  runAnyPass(run, gap, pass);
  run.join(run.takeExits(mark, ({ kind, label }) => kind === 'break' && !label));
}

/** The pass is tried until it changes nothing that it did not allow for. */
function runAnyPass(run: Run, gap: Gap, pass: (passes: Term) => void): void {
  const { heap, exits, occurrences, passed, constants, path } = run;
  const start = {
    time: termCount(),
    log: heap.log.length,
    exits: exits.length,
    occurrences: occurrences.length,
    passed: passed.length,
    constants: constants.size,
  };
  const changes: Changes = new Map();
  let callsOut = false;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const extent = (): string =>
      `${callsOut} ${heap.identities.hiddenBefore(start.time)} ${[...changes.values()].flatMap((it) => [...it.values()].map(({ length }) => length))}`;
    const allowedFor = extent();
    if (callsOut) run.branch(run.maybe(gap), () => run.allowForUnknownCode(gap));
    forget(run, changes, gap);
    const mark = heap.log.length;
    pass(variable('number', { gap, isSize: true }));
    for (const change of heap.log.slice(mark)) {
      if (change.isUnknownCode || (change.isOfTemporaries && run.frame.isSuspended)) callsOut = true;
      else if (!change.isOfTemporaries) noteChange(run, changes, change, start.time);
    }
    if (extent() === allowedFor) return;
    heap.log.length = start.log;
    exits.length = start.exits;
    occurrences.length = start.occurrences;
    passed.length = start.passed;
    for (const key of [...constants.keys()].slice(start.constants)) constants.delete(key);
    run.path = path;
  }
  throw new NotModelled(gap);
}

function noteChange(run: Run, changes: Changes, { object, key, assigned }: Change, time: number): void {
  const isOlder = object && object.id < time;
  if (object && !isOlder && isConstant(object)) return;
  // Each call has new variables.
  if (object === run.locals && typeof key === 'object' && !run.isRunning(containerOf(run.ts, key))) return;
  const shape = cached(
    cached(changes, isOlder ? object : undefined, () => new Map<Key | undefined, Alternative[]>()),
    key,
    () => [],
  );
  // What a pass leaves behind comes back in the next as an unknown, which may be any object that has been exposed.
  run.heap.identities.expose(assigned ?? (object && object !== run.locals ? [objectCase(object, RECORD)] : []));
  const seen = assigned?.map((it): Alternative => (it.kind === 'object' ? it.shape : { kind: it.kind })) ?? ANYTHING;
  const isAlike = (a: Alternative, b: Alternative): boolean =>
    a.kind === 'object' && b.kind === 'object'
      ? a.form === b.form &&
        a.class === b.class &&
        a.parts === b.parts &&
        a.isExact === b.isExact &&
        a.builtIn === b.builtIn
      : a.kind === b.kind;
  for (const alternative of seen) if (!shape.some((it) => isAlike(it, alternative))) shape.push(alternative);
}

/** Each place that a loop changes now holds what it did, or any value of a kind that the loop puts there. */
function forget(run: Run, changes: Changes, gap: Gap): void {
  const { identities } = run.heap;
  for (const [object, byKey] of changes) {
    for (const [key, seen] of byKey) {
      const shape = [...seen];
      const [isChanged, changed] = [unknownMemory(identities, gap), unknownMemory(identities, gap)];
      run.heap.change(run.path, {
        object,
        key,
        covers: (reading) => constant(!!object || identities.isReachable(reading.object)),
        value: (reading, before) =>
          either(
            isTruthy(isChanged({ ...reading, shape: BOOLEAN_SHAPE })),
            changed({ ...reading, shape: reading.shape === 'size' ? 'size' : shape }),
            before(reading),
          ),
      });
    }
  }
}
