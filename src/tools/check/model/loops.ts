// A loop is unrolled while it is known to go on. The rest is one pass, from a state in which all that it changes is unknown.
import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import { less, not } from '../logic/formulas';
import { constant, FALSE, type Gap, isConstant, type Term, termCount, TRUE, variable } from '../logic/terms';
import type { Key } from '../program/classes';
import { type Alternative, ANYTHING, BOOLEAN_SHAPE, orUndefined, RECORD } from '../program/shapes';
import { type Change, unknownMemory } from '../state/heap';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import { either, isTruthy, objectCase, primitive, UNDEFINED, unknownOf } from '../state/values';
import { iterate } from './arguments';
import { listOfContents } from './built-ins/keyed';
import { itemAt, sizeOf } from './built-ins/lists';
import { gapAt } from './gaps';
import { bind } from './variables';

const MAX_UNROLLED = 32;
/** How often a search goes round a loop that may end. */
const MAX_SEARCHED = 6;
const MAX_TRIALS = 8;

interface Loop {
  readonly node: TS.IterationStatement;
  /** Whether there is another pass, after `passes` of them. */
  goesOn(passes: Term): Term;
  begin?(passes: Term): void;
  next?(): void;
}

/** What the passes of a loop change: in one object or any, under one key or any. */
type Changes = Map<Term | undefined, Map<Key | undefined, Alternative[]>>;

export function executeLoop(run: Run, node: TS.IterationStatement): void {
  const { ts } = run;
  const mark = run.exits.length;
  const loop = loopOf(run, node);
  if (ts.isDoStatement(node)) pass(run, loop, constant(0));
  let isOver = false;
  for (let passes = 0, doubtful = 0; run.path !== FALSE && passes < MAX_UNROLLED && !isOver; passes++) {
    const goesOn = run.here(loop.goesOn(constant(passes)));
    const isEndless =
      goesOn === TRUE &&
      run.exits.length > mark &&
      !ts.isForOfStatement(node) &&
      !(node as TS.ForStatement).incrementor;
    if (goesOn !== FALSE && (goesOn !== TRUE || isEndless)) isOver = ++doubtful > (run.isSearch ? MAX_SEARCHED : 0);
    run.branch(not(goesOn), () => run.leave('break'));
    pass(run, loop, constant(passes));
  }
  if (!run.isSearch && run.path !== FALSE) summarise(run, loop);
  run.join(run.takeExits(mark, ({ kind, label }) => kind === 'break' && !label));
}

function pass(run: Run, loop: Loop, passes: Term): void {
  if (run.path === FALSE) return;
  const labels: (string | undefined)[] = [undefined];
  for (let around = loop.node.parent; run.ts.isLabeledStatement(around); around = around.parent)
    labels.push(around.label.text);
  const mark = run.exits.length;
  loop.begin?.(passes);
  run.execute(loop.node.statement);
  run.join([
    ...run.takeExits(mark, ({ kind, label }) => kind === 'continue' && labels.includes(label)),
    { path: run.path, value: UNDEFINED },
  ]);
  loop.next?.();
}

function loopOf(run: Run, node: TS.IterationStatement): Loop {
  const { ts } = run;
  const test = (condition: TS.Expression | undefined) => (): Term =>
    condition ? isTruthy(run.evaluate(condition)) : TRUE;
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return { node, goesOn: test(node.expression) };
  if (ts.isForStatement(node)) {
    const { initializer, incrementor } = node;
    if (initializer && ts.isVariableDeclarationList(initializer)) declare(run, initializer);
    else if (initializer) run.evaluate(initializer);
    return { node, goesOn: test(node.condition), next: () => void (incrementor && run.evaluate(incrementor)) };
  }
  const { initializer, expression } = node as TS.ForOfStatement | TS.ForInStatement;
  const declaration = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]! : undefined;
  if (!declaration || !(initializer.flags & ts.NodeFlags.BlockScoped)) throw new NotModelled(gapAt(initializer));
  const source = run.evaluate(expression);
  const [first, other] = source;
  const isPlain = ts.isForOfStatement(node) && !node.awaitModifier;
  const isKeyed = first?.kind === 'object' && (first.shape.form === 'map' || first.shape.form === 'set');
  const list = isKeyed && run.isSearch ? listOfContents(run, first) : first;
  if (isPlain && !other && list?.kind === 'object' && list.shape.form === 'array') {
    const begin = (passes: Term): void => bind(run, declaration, itemAt(run, list, primitive(passes), expression));
    return { node, goesOn: (passes) => less(passes, sizeOf(run, list)), begin };
  }
  run.heap.identities.expose(source);
  const gap = { node: expression, what: 'a loop' };
  return {
    node,
    goesOn: () => {
      if (isPlain) iterate(run, source, expression);
      else if (ts.isForOfStatement(node)) run.runUnknownCode(gap);
      return run.maybe(gap);
    },
    begin: () => {
      const declared = run.world.types.of(declaration.name);
      bind(
        run,
        declaration,
        unknownOf(
          source.some((it) => it.kind === 'object' && it.shape.form === 'array') ? orUndefined(declared) : declared,
          gap,
        ),
      );
    },
  };
}

/** `let` and `const`. */
export function declare(run: Run, list: TS.VariableDeclarationList): void {
  const { NodeFlags } = run.ts;
  const kind = list.flags & NodeFlags.BlockScoped;
  if (kind !== NodeFlags.Let && kind !== NodeFlags.Const)
    throw new NotModelled({ node: list, what: '`var` or `using`' });
  for (const declaration of list.declarations)
    bind(run, declaration, declaration.initializer ? run.evaluate(declaration.initializer) : UNDEFINED);
}

/** Runs one pass that stands for all that are left. It is tried until it changes nothing that it did not allow for. */
function summarise(run: Run, loop: Loop): void {
  const { heap, exits, occurrences, constants, path } = run;
  const gap = { node: loop.node, what: 'a loop' };
  const start = {
    time: termCount(),
    log: heap.log.length,
    exits: exits.length,
    occurrences: occurrences.length,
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
    const passes = variable('number', { gap, isSize: true });
    run.branch(not(loop.goesOn(passes)), () => run.leave('break'));
    pass(run, loop, passes);
    for (const change of heap.log.slice(mark)) {
      if (change.isUnknownCode || (change.isOfTemporaries && run.frame.isSuspended)) callsOut = true;
      else if (!change.isOfTemporaries) noteChange(run, changes, change, start.time);
    }
    if (extent() === allowedFor) return;
    heap.log.length = start.log;
    exits.length = start.exits;
    occurrences.length = start.occurrences;
    for (const key of [...constants.keys()].slice(start.constants)) constants.delete(key);
    run.path = path;
  }
  throw new NotModelled(gap);
}

function noteChange(run: Run, changes: Changes, { object, key, assigned }: Change, time: number): void {
  const isOlder = object && object.id < time;
  if (object && !isOlder && isConstant(object)) return;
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
