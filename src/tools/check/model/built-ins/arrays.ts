import type TS from 'typescript';
import { and, atMost, choose, isInteger, less, not, or } from '../../logic/formulas';
import { constant, FALSE, MAX_SIZE, ONE, operate, type Term, variable, ZERO } from '../../logic/terms';
import { isInert } from '../../program/inert';
import { ANYTHING, itemShape, orUndefined } from '../../program/shapes';
import type { Run } from '../../state/run';
import {
  either,
  isKind,
  isTruthy,
  literal,
  type ObjectCase,
  primitive,
  termOf,
  UNDEFINED,
  unknownOf,
  type Value,
} from '../../state/values';
import { canFollow, followPlain } from '../functions';
import { gapAt, harmlessResult } from '../gaps';
import { copyOf, itemAt, itemsOf, placeOf, rearrange, resize, setSize, sizeOf } from './lists';
import { truncate } from './math';
import { type Method, type MethodCall, readWith } from './method-call';

const plus = (a: Term, count: number): Term => operate('add', a, constant(count));
const minus = (a: Term, b: Term): Term => operate('subtract', a, b);
const everywhere = (): Term => constant(true);

function grow({ run, receiver, args }: MethodCall, place: (length: Term) => void): Value {
  const length = sizeOf(run, receiver);
  // An array at its limit would take more memory than there is.
  run.assume(atMost(length, constant(MAX_SIZE - args.length)));
  place(length);
  setSize(run, receiver, plus(length, args.length));
  return primitive(plus(length, args.length));
}

function shrink({ run, receiver }: MethodCall, take: (length: Term) => Value): Value {
  const length = sizeOf(run, receiver);
  return run.branch(less(ZERO, length), () => {
    const item = take(length);
    resize(run, receiver, minus(length, ONE));
    return item;
  });
}

/** A position that may count from the end, as `slice` takes it; undefined unless it is a number or left out. */
function positionIn(given: Value | undefined, length: Term, fallback: Term): Term | undefined {
  if (!given) return fallback;
  const number = termOf(given, 'number');
  if (!number) return undefined;
  const whole = truncated(number);
  return choose(less(whole, ZERO), operate('max', operate('add', length, whole), ZERO), operate('min', whole, length));
}

/** A number without its fraction, and zero for NaN. */
function truncated(number: Term): Term {
  return choose(operate('isNaN', number), ZERO, truncate(number));
}

function shuffle({ run, receiver, node }: MethodCall): Value {
  // What it held may now be found anywhere in it.
  run.heap.identities.expose([receiver]);
  rearrange(run, receiver, everywhere, () => unknownOf(orUndefined(itemShape(receiver.shape)), gapAt(node)));
  return [receiver];
}

/** What a callback gives for each item, where it can be followed. */
function callbackOf({
  run,
  receiver,
  node,
}: MethodCall): ((item: { index: Value; value: Value }) => Value) | undefined {
  const [callback] = node.arguments;
  const { reader, types } = run.world;
  const isUsable = callback && (run.isSearch ? run.ts.isArrowFunction(callback) : isInert(reader, types, callback));
  if (!isUsable || !canFollow(run, callback)) return undefined;
  const { self } = run.frame;
  return ({ index, value }) => followPlain(run, callback, { values: [value, index, [receiver]] }, self);
}

/** Whether the callback gives `wanted` for some item. */
function findsAny(call: MethodCall, wanted: boolean): Term | undefined {
  const { run, receiver } = call;
  const callback = callbackOf(call);
  const items = callback && itemsOf(run, receiver);
  // A hole is skipped, and is not told apart from undefined here.
  if (!callback || !items || (!run.isSearch && items.some(({ value }) => isKind(value, 'undefined') !== FALSE)))
    return undefined;
  return items.reduce((isFound, item) => {
    const answer = run.branch(
      and(item.isThere, not(isFound)),
      () => primitive(isTruthy(callback(item))),
      () => literal(!wanted),
    );
    return or(isFound, wanted ? isTruthy(answer) : not(isTruthy(answer)));
  }, FALSE);
}

export const ARRAY_METHODS: Record<string, Method> = {
  push: (call) =>
    grow(call, (length) =>
      call.args.forEach((item, at) => call.run.write(placeOf(call.receiver, at ? plus(length, at) : length), item)),
    ),

  unshift: (call) =>
    grow(call, () => {
      const { run, receiver, args } = call;
      rearrange(run, receiver, everywhere, (index, old) => old(receiver, plus(index, -args.length)));
      args.forEach((item, at) => run.write(placeOf(receiver, constant(at)), item));
    }),

  pop: (call) => shrink(call, (length) => call.run.read(placeOf(call.receiver, minus(length, ONE)))),

  shift: (call) =>
    shrink(call, () => {
      const { run, receiver } = call;
      const first = run.read(placeOf(receiver, ZERO));
      rearrange(run, receiver, everywhere, (index, old) => old(receiver, plus(index, 1)));
      return first;
    }),

  at: ({ run, receiver, args, node }) => {
    const given = termOf(args[0], 'number');
    if (!given) return undefined;
    const whole = truncated(given);
    const length = sizeOf(run, receiver);
    const index = choose(less(whole, ZERO), minus(length, operate('negate', whole)), whole);
    return run.branch(and(atMost(ZERO, index), less(index, length)), () =>
      itemAt(run, receiver, primitive(index), node),
    );
  },

  slice: ({ run, receiver, args }) => {
    const length = sizeOf(run, receiver);
    const [start, end] = [positionIn(args[0], length, ZERO), positionIn(args[1], length, length)];
    return (
      start && end && copyOf(run, receiver, start, args.length > 0 ? operate('max', minus(end, start), ZERO) : length)
    );
  },

  splice: ({ run, receiver, args: [first, second, ...added] }) => {
    const length = sizeOf(run, receiver);
    const start = first && positionIn(first, length, ZERO);
    const wanted = second ? termOf(second, 'number') : length;
    if (!start || !wanted) return undefined;
    const count = operate('min', operate('max', truncated(wanted), ZERO), minus(length, start));
    const removed = copyOf(run, receiver, start, count);
    run.assume(atMost(length, constant(MAX_SIZE - added.length)));
    rearrange(
      run,
      receiver,
      (index) => atMost(start, index),
      (index, old) => old(receiver, plus(operate('add', index, count), -added.length)),
    );
    added.forEach((item, at) => run.write(placeOf(receiver, plus(start, at)), item));
    setSize(run, receiver, plus(minus(length, count), added.length));
    return removed;
  },

  fill: ({ run, receiver, args: [item = UNDEFINED, ...range] }) => {
    if (range.length > 0) return undefined;
    const length = sizeOf(run, receiver);
    run.heap.identities.store(receiver.term, item);
    rearrange(
      run,
      receiver,
      (index) => less(index, length),
      () => item,
    );
    return [receiver];
  },

  reverse: shuffle,

  join: ({ run, receiver, node }) =>
    itemShape(receiver.shape).some(({ kind }) => kind === 'object') ? undefined : harmlessResult(run, node),

  sort: (call) => (readWith(call) ? shuffle(call) : undefined),

  includes: ({ run, receiver, args: [sought = UNDEFINED], node }) => {
    if (node.arguments.length > 1) return undefined;
    const isSought = (item: Value): Term => run.heap.identities.areSameKey(item, sought);
    const items = itemsOf(run, receiver);
    if (items) return primitive(or(...items.map(({ isThere, value }) => and(isThere, isSought(value)))));
    const length = sizeOf(run, receiver);
    const isAtAnEnd = [ZERO, minus(length, ONE)].map((index) => isSought(run.read(placeOf(receiver, index))));
    return primitive(and(less(ZERO, length), or(...isAtAnEnd, run.maybe(gapAt(node)))));
  },

  indexOf: ({ run, receiver, args: [sought = UNDEFINED], node }) => {
    const items = node.arguments.length > 1 ? undefined : itemsOf(run, receiver);
    if (!items) return someIndex(run, receiver, node);
    const isSought = (item: Value): Term => run.heap.identities.areEqual(item, sought);
    if (isKind(sought, 'undefined') !== FALSE) return someIndex(run, receiver, node);
    return items.reduceRight(
      (later, { isThere, index, value }) => either(and(isThere, isSought(value)), index, later),
      literal(-1),
    );
  },

  some: (call) => {
    const isFound = findsAny(call, true);
    return isFound ? primitive(isFound) : ifNotEmpty(call, false);
  },

  every: (call) => {
    const isFound = findsAny(call, false);
    return isFound ? primitive(not(isFound)) : ifNotEmpty(call, true);
  },

  findIndex: (call) => (readWith(call) ? someIndex(call.run, call.receiver, call.node) : undefined),

  filter: (call) => listWithin(call, false),

  map: (call) => listWithin(call, true),
};

function someIndex(run: Run, list: ObjectCase, node: TS.Node): Value {
  const index = variable('number', { gap: gapAt(node) });
  run.assume(and(isInteger(index), atMost(constant(-1), index), less(index, sizeOf(run, list))));
  return primitive(index);
}

/** An unknown answer, except that an empty list gives a known one. */
function ifNotEmpty(call: MethodCall, whenEmpty: boolean): Value | undefined {
  const { run, receiver, node } = call;
  if (!readWith(call)) return undefined;
  return either(less(ZERO, sizeOf(run, receiver)), harmlessResult(run, node), literal(whenEmpty));
}

/** A new list of unknown items, as long as the receiver or shorter. */
function listWithin(call: MethodCall, isAsLong: boolean): Value | undefined {
  const { run, receiver, node } = call;
  if (!readWith(call)) return undefined;
  const declared = run.world.types.of(node).find((it) => it.kind === 'object' && it.form === 'array');
  const list = run.allocate(declared?.kind === 'object' ? declared : receiver.shape);
  const length = isAsLong ? sizeOf(run, receiver) : variable('number', { gap: gapAt(node), isSize: true });
  run.assume(atMost(length, sizeOf(run, receiver)));
  rearrange(run, list, everywhere, () =>
    unknownOf(declared ? orUndefined(itemShape(list.shape)) : ANYTHING, gapAt(node)),
  );
  setSize(run, list, length);
  return [list];
}
