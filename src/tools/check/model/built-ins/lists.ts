// An array as a length and items.
import type TS from 'typescript';
import { and, atMost, choose, isIndexBelow, isInteger, less, not, or } from '../../logic/formulas';
import {
  constant,
  FALSE,
  type Gap,
  isConstant,
  MAX_SIZE,
  ONE,
  operate,
  type Term,
  TRUE,
  variable,
  ZERO,
} from '../../logic/terms';
import { ANYTHING, ARRAY, itemShape, type ObjectShape, orUndefined } from '../../program/shapes';
import { NO_WIDER_TYPE } from '../../state/assumptions';
import { type Reading, changedMemory, unknownMemory } from '../../state/heap';
import type { Arguments } from '../../state/records';
import { ENTRY, type Run } from '../../state/run';
import {
  either,
  isKind,
  isNumberThat,
  literal,
  type ObjectCase,
  primitive,
  UNDEFINED,
  unknownOf,
  type Value,
} from '../../state/values';
import { gapAt } from '../gaps';

/** Lists up to this length are gone through item by item. */
const MAX_UNROLLED = 32;

/** What is at an index, if the list is long enough. */
export interface Item {
  readonly isThere: Term;
  readonly index: Value;
  readonly value: Value;
}

/** The `length` of an array, or the `size` of a `Map` or `Set`. */
export function sizeOf(run: Run, { term, shape }: ObjectCase): Term {
  const value = run.read({ object: term, key: shape.form === 'array' ? 'length' : 'size', shape: 'size' });
  return value.find(({ kind }) => kind === 'number')?.term ?? variable('number', { isSize: true });
}

export function setSize(run: Run, { term, shape }: ObjectCase, size: Term): void {
  run.write({ object: term, key: shape.form === 'array' ? 'length' : 'size' }, primitive(size));
}

/** Where an item is. An array may have holes, so it may be undefined whatever its type. */
export function placeOf({ term, shape }: ObjectCase, index: Term): Reading {
  return { object: term, key: ENTRY, index: primitive(index), shape: orUndefined(itemShape(shape)) };
}

/** `list[index]`. */
export function itemAt(run: Run, list: ObjectCase, index: Value, node: TS.Node): Value {
  if (!isConstant(list.term)) run.assumptions.add(NO_WIDER_TYPE);
  return run.split(index, (it) => {
    if (it.kind !== 'number') return unknownOf(ANYTHING, gapAt(node));
    // Any other number names a property, which someone may have set.
    const isOdd = and(
      not(and(isInteger(it.term), atMost(ZERO, it.term), less(it.term, constant(MAX_SIZE)))),
      run.maybe(gapAt(node)),
    );
    return run.branch(
      isIndexBelow(it.term, sizeOf(run, list)),
      () => run.read(placeOf(list, it.term)),
      () => either(isOdd, unknownOf(itemShape(list.shape), gapAt(node)), UNDEFINED),
    );
  });
}

/** `list[index] = value`. */
export function setItem(run: Run, list: ObjectCase, index: Term, value: Value): void {
  const length = sizeOf(run, list);
  const extendsList = and(isIndexBelow(index, constant(MAX_SIZE)), atMost(length, index));
  // Under any other number, it comes back as an unknown.
  if (run.here(isIndexBelow(index, constant(MAX_SIZE))) !== TRUE) run.heap.identities.expose(value);
  run.write(placeOf(list, index), value);
  setSize(run, list, choose(extendsList, operate('add', index, ONE), length));
}

/** Gives the items at the indices that `covers` accepts new values, which may come from the old ones. */
export function rearrange(
  run: Run,
  list: ObjectCase,
  covers: (index: Term) => Term,
  item: (index: Term, old: (list: ObjectCase, index: Term) => Value) => Value,
): void {
  run.heap.change(run.path, {
    object: list.term,
    key: ENTRY,
    covers: (reading) => isNumberThat(reading.index!, covers),
    value: (reading, before) => {
      const index = reading.index!.find(({ kind }) => kind === 'number')!.term!;
      return item(index, (from, at) => before(placeOf(from, at)));
    },
  });
}

/** `list.length = length`, for a valid one. */
export function resize(run: Run, list: ObjectCase, length: Term): void {
  const old = sizeOf(run, list);
  rearrange(
    run,
    list,
    (index) => or(atMost(length, index), atMost(old, index)),
    () => UNDEFINED,
  );
  setSize(run, list, length);
}

export function listOf(run: Run, items: readonly Value[], isFixed = false): ObjectCase {
  const list = run.allocate(ARRAY, isFixed);
  items.forEach((item, index) => run.write(placeOf(list, constant(index)), item));
  setSize(run, list, constant(items.length));
  return list;
}

/** A new array of those of some items that are there. */
export function listOfSome(run: Run, items: readonly Omit<Item, 'index'>[]): ObjectCase {
  const list = run.allocate(ARRAY);
  let length = ZERO;
  for (const { isThere, value } of items) {
    run.branch(isThere, () => run.write(placeOf(list, length), value));
    length = choose(isThere, operate('add', length, ONE), length);
  }
  setSize(run, list, length);
  return list;
}

/** Any index of a list, or -1. */
export function someIndex(run: Run, list: ObjectCase, node: TS.Node): Value {
  const index = variable('number', { gap: gapAt(node) });
  run.assume(and(isInteger(index), atMost(constant(-1), index), less(index, sizeOf(run, list))));
  return primitive(index);
}

/** A new collection of which nothing is known. It may hold whatever has been exposed. */
export function newCollection(run: Run, shape: ObjectShape, gap: Gap): ObjectCase {
  const collection = run.allocate(shape);
  run.heap.change(run.path, { object: collection.term, value: unknownMemory(run.heap.identities, gap) });
  return collection;
}

/** From here on, nothing is known of what a collection holds. */
export function forgetContents(run: Run, collection: ObjectCase, gap: Gap): void {
  run.heap.identities.expose([collection]);
  run.heap.change(run.path, { object: collection.term, value: changedMemory(run.heap.identities, gap) });
}

/** Any one of a collection's items, or undefined. */
export function anyItemOf(run: Run, collection: ObjectCase, node: TS.Node): Value {
  const gap = gapAt(node);
  if (collection.shape.form === 'array')
    return either(run.maybe(gap), UNDEFINED, run.read(placeOf(collection, variable('number', { gap, isSize: true }))));
  run.heap.identities.expose([collection]);
  return unknownOf(orUndefined(itemShape(collection.shape)), gap);
}

/** Adds the items of one array to the end of another. */
export function appendAll(run: Run, list: ObjectCase, source: ObjectCase): void {
  const [length, count] = [sizeOf(run, list), sizeOf(run, source)];
  const total = length === ZERO ? count : operate('add', length, count);
  // An array at its limit would take more memory than there is.
  if (length !== ZERO) run.assume(atMost(total, constant(MAX_SIZE)));
  run.heap.identities.store(list.term, [source]);
  rearrange(
    run,
    list,
    (index) => and(atMost(length, index), less(index, total)),
    (index, old) => old(source, length === ZERO ? index : operate('subtract', index, length)),
  );
  setSize(run, list, total);
}

/** A new array of some arguments, or of the elements of a literal. */
export function listOfAll(run: Run, { values, rest }: Arguments): ObjectCase {
  const list = listOf(run, values);
  if (rest) appendAll(run, list, rest);
  return list;
}

/** The arguments of a call, as an array. A last one that is undefined may have been left out. */
export function argumentList(run: Run, { values, rest }: Arguments): Value {
  if (rest) return [listOfAll(run, { values, rest })];
  const list = listOf(run, values);
  let length = constant(values.length);
  let isOmitted = TRUE;
  for (let count = values.length - 1; count >= 0 && isOmitted !== FALSE; count--) {
    isOmitted = and(isOmitted, isKind(values[count]!, 'undefined'), run.maybe());
    length = choose(isOmitted, constant(count), length);
  }
  setSize(run, list, length);
  return [list];
}

/** The items of a list; undefined if there may be too many. */
export function itemsOf(run: Run, list: ObjectCase): Item[] | undefined {
  const length = sizeOf(run, list);
  const count = isConstant(length) ? (length.value as number) : run.approximation.longestList;
  if (count === undefined || count > MAX_UNROLLED) return undefined;
  run.assume(atMost(length, constant(count)));
  return Array.from({ length: count }, (_, index) => ({
    isThere: less(constant(index), length),
    index: literal(index),
    value: run.read(placeOf(list, constant(index))),
  }));
}

/** A new array of `count` items of a list, from `start` on. */
export function copyOf(run: Run, list: ObjectCase, start: Term, count: Term): Value {
  const copy = run.allocate({ ...list.shape, tupleLength: undefined });
  run.heap.identities.store(copy.term, [list]);
  rearrange(
    run,
    copy,
    (index) => less(index, count),
    (index, old) => old(list, operate('add', index, start)),
  );
  setSize(run, copy, count);
  return [copy];
}
