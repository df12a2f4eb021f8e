import { and, atMost, choose, less, or } from '../../logic/formulas';
import { constant, FALSE, MAX_SIZE, ONE, operate, type Term, ZERO } from '../../logic/terms';
import { either, isKind, literal, primitive, UNDEFINED, type Value } from '../../state/values';
import { gapAt } from '../gaps';
import { CALLBACK_METHODS } from './callbacks';
import type { Method, MethodCall } from './listed';
import { appendAll, copyOf, itemAt, itemsOf, placeOf, rearrange, resize, setSize, sizeOf, someIndex } from './lists';
import { truncate } from './math';

const plus = (a: Term, count: number): Term => operate('add', a, constant(count));
const minus = (a: Term, b: Term): Term => operate('subtract', a, b);
const everywhere = (): Term => constant(true);

function grow({ run, receiver, values: args }: MethodCall, place: (length: Term) => void): Value {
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

/** An argument as a whole number or an infinity. Undefined unless it is a number, or undefined itself. */
function wholeNumber(given: Value, ifUndefined: Term): Term | undefined {
  const number = given.find(({ kind }) => kind === 'number');
  if (!given.every(({ kind }) => kind === 'number' || kind === 'undefined')) return undefined;
  return number ? choose(number.when, truncated(number.term!), ifUndefined) : ifUndefined;
}

/** A position that may count from the end, as `slice` takes it. */
function positionIn(given: Value | undefined, length: Term, fallback: Term): Term | undefined {
  const whole = given && wholeNumber(given, fallback);
  if (!given || !whole) return given ? undefined : fallback;
  return choose(less(whole, ZERO), operate('max', operate('add', length, whole), ZERO), operate('min', whole, length));
}

/** A number without its fraction, and zero for NaN. */
function truncated(number: Term): Term {
  return choose(operate('isNaN', number), ZERO, truncate(number));
}

/** `push`, with a spread. */
export const pushAll: Method = (call) => {
  const { run, receiver, rest } = call;
  ARRAY_METHODS['push']!(call);
  appendAll(run, receiver, rest!);
  return primitive(sizeOf(run, receiver));
};

export const ARRAY_METHODS: Record<string, Method> = {
  push: (call) =>
    grow(call, (length) =>
      call.values.forEach((item, at) => call.run.write(placeOf(call.receiver, at ? plus(length, at) : length), item)),
    ),

  unshift: (call) =>
    grow(call, () => {
      const { run, receiver, values: args } = call;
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

  at: ({ run, receiver, values: args, node }) => {
    const whole = wholeNumber(args[0] ?? UNDEFINED, ZERO);
    if (!whole) return undefined;
    const length = sizeOf(run, receiver);
    const index = choose(less(whole, ZERO), minus(length, operate('negate', whole)), whole);
    return run.branch(and(atMost(ZERO, index), less(index, length)), () =>
      itemAt(run, receiver, primitive(index), node),
    );
  },

  slice: ({ run, receiver, values: args }) => {
    const length = sizeOf(run, receiver);
    const [start, end] = [positionIn(args[0], length, ZERO), positionIn(args[1], length, length)];
    return (
      start && end && copyOf(run, receiver, start, args.length > 0 ? operate('max', minus(end, start), ZERO) : length)
    );
  },

  splice: ({ run, receiver, values: [first, second, ...added] }) => {
    const length = sizeOf(run, receiver);
    const start = first ? positionIn(first, length, ZERO) : length;
    const wanted = second ? wholeNumber(second, ZERO) : length;
    if (!start || !wanted) return undefined;
    const count = operate('min', operate('max', wanted, ZERO), minus(length, start));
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

  fill: ({ run, receiver, values: [item = UNDEFINED, ...range] }) => {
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

  includes: ({ run, receiver, values: [sought = UNDEFINED, from], node }) => {
    if (from) return undefined;
    const isSought = (item: Value): Term => run.heap.identities.areSameKey(item, sought);
    const items = itemsOf(run, receiver);
    if (items) return primitive(or(...items.map(({ isThere, value }) => and(isThere, isSought(value)))));
    const length = sizeOf(run, receiver);
    const isAtAnEnd = [ZERO, minus(length, ONE)].map((index) => isSought(run.read(placeOf(receiver, index))));
    return primitive(and(less(ZERO, length), or(...isAtAnEnd, run.maybe(gapAt(node)))));
  },

  indexOf: ({ run, receiver, values: [sought = UNDEFINED, from], node }) => {
    if (from && isKind(from, 'object') !== FALSE) return undefined;
    const items = from ? undefined : itemsOf(run, receiver);
    if (!items) return someIndex(run, receiver, node);
    const isSought = (item: Value): Term => run.heap.identities.areEqual(item, sought);
    if (isKind(sought, 'undefined') !== FALSE) return someIndex(run, receiver, node);
    return items.reduceRight(
      (later, { isThere, index, value }) => either(and(isThere, isSought(value)), index, later),
      literal(-1),
    );
  },

  ...CALLBACK_METHODS,
};
