// The methods that take a callback. They are followed item by item where the items can be listed.
import type TS from 'typescript';
import { type BuiltIn, METHODS } from '../../../source/syntax/built-ins';
import { unwrapped } from '../../../source/syntax/expressions';
import { and, atMost, equal, less, not } from '../../logic/formulas';
import { ZERO } from '../../logic/terms';
import { ANYTHING, NUMBER_SHAPE, RECORD } from '../../program/shapes';
import { either, isKind, isTruthy, literal, termOf, UNDEFINED, unknownOf, type Value } from '../../state/values';
import { canFollow, followArrow } from '../functions';
import { doubtfulResult, gapAt, operandsOf } from '../gaps';
import { convert } from '../implicit';
import { summarise } from '../summaries';
import { callAsListed, type Method, type MethodCall } from './listed';
import { anyItemOf, type Item, itemAt, itemsOf, listOfSome, someIndex, sizeOf } from './lists';

/** The arrow function that is written as a call's callback, if it can be followed. No other code gets hold of that. */
function arrowOf({ run, node, values }: MethodCall): TS.ArrowFunction | undefined {
  const [first] = node.arguments ?? [];
  const written = first && unwrapped(run.ts, first);
  if (!written || !run.ts.isArrowFunction(written) || !canFollow(run, written)) return undefined;
  const closure = run.closures.get(termOf(values[0], 'object')!);
  if (closure) closure.isSpent = true;
  return written;
}

/** Calls the callback any number of times, on any items. For `reduce`, it gives the last answer. */
export function callRepeatedly(call: MethodCall, { callback, result }: BuiltIn): Value {
  const { run, receiver, node, values } = call;
  const gap = gapAt(node);
  const arrow = arrowOf(call);
  const anyItem = (): Value => anyItemOf(run, receiver, node);
  // Kept in the heap, so that the summary finds out what it may come to hold.
  const total = result === 'any' ? { object: run.allocate(RECORD).term, key: 'total', shape: ANYTHING } : undefined;
  if (total) run.write(total, values[1] ?? anyItem());
  const argumentsOfPass = (): Value[] => {
    if (callback!.collectionAt === undefined) return [anyItem(), anyItem()];
    const key = unknownOf(receiver.shape.form === 'array' ? NUMBER_SHAPE : ANYTHING, gap);
    return [...(total ? [run.read(total)] : []), anyItem(), key, [receiver]];
  };
  // The keys of a `Map` or `Set` come as unknowns.
  if (receiver.shape.form !== 'array') run.heap.identities.expose([receiver]);
  summarise(run, gap, () => {
    run.branch(not(run.maybe(gap)), () => run.leave('break'));
    if (!arrow) run.runUnknownCode(gap, [[receiver], ...operandsOf(call)]);
    const answer = arrow ? followArrow(run, arrow, { values: argumentsOfPass() }, run.frame) : unknownOf(ANYTHING, gap);
    if (total) run.write(total, answer);
    else if (callback!.collectionAt === undefined) convert(run, answer, node);
    else if (result !== 'primitive') run.heap.identities.expose(answer);
  });
  return total && run.approximation.loops.summarises ? run.read(total) : doubtfulResult(run, node);
}

/** The places of a call's list, and a way to run its callback on one. */
interface Walk {
  readonly places: readonly Item[];
  /** What `use` makes of an item and the callback's answer, or `otherwise` where the method passes the place by. */
  visit(place: Item, use: (answer: Value, item: Value) => Value, otherwise: () => Value, total?: Value): Value;
}

function walkOf(call: MethodCall, skipsHoles = true): Walk | undefined {
  const { run, receiver, node } = call;
  const arrow = arrowOf(call);
  const places = arrow && itemsOf(run, receiver);
  const visit: Walk['visit'] = ({ isThere, index }, use, otherwise, total) => {
    // The callback may have changed the list.
    const item = itemAt(run, receiver, index, node);
    const isHole = and(isKind(item, 'undefined'), run.maybe(gapAt(node)));
    const isPresent = and(less(termOf(index, 'number')!, sizeOf(run, receiver)), not(isHole));
    const values = [...(total ? [total] : []), item, index, [receiver]];
    return run.branch(
      skipsHoles ? and(isThere, isPresent) : isThere,
      () => use(followArrow(run, arrow!, { values }, run.frame), item),
      otherwise,
    );
  };
  return places && { places, visit };
}

/** What `pick` gives for the first item on which the callback's answer is `wanted`, or else `otherwise`. */
function first(
  call: MethodCall,
  wanted: boolean,
  pick: (item: Value, index: Value) => Value,
  otherwise: Value,
): Value | undefined {
  const { run } = call;
  const walk = walkOf(call, !call.name.startsWith('find'));
  if (!walk) return undefined;
  const mark = run.exits.length;
  for (const place of walk.places) {
    const decide = (answer: Value, item: Value): Value =>
      run.branch(wanted ? isTruthy(answer) : not(isTruthy(answer)), () => run.leave('break', pick(item, place.index)));
    walk.visit(place, decide, () => UNDEFINED);
  }
  return run.join([...run.takeExits(mark, ({ kind }) => kind === 'break'), { path: run.path, value: otherwise }]);
}

/** Each place with the callback's answer, which is undefined for a hole. */
function answersOf(call: MethodCall): (Item & { answer: Value })[] | undefined {
  const walk = walkOf(call);
  return walk?.places.map((place) => {
    const value = itemAt(call.run, call.receiver, place.index, call.node);
    return {
      ...place,
      value,
      answer: walk.visit(
        place,
        (answer) => answer,
        () => UNDEFINED,
      ),
    };
  });
}

const asListed = (call: MethodCall): Value => callAsListed(call, METHODS.Array.get(call.name)!);

/** An unknown answer, except that an empty list gives a known one. */
function ifNotEmpty(call: MethodCall, whenEmpty: Value): Value {
  const hasItems = less(ZERO, sizeOf(call.run, call.receiver));
  return either(hasItems, asListed(call), whenEmpty);
}

/** A new list of unknown items, whose length stands in a relation to the receiver's. */
function listWithin(call: MethodCall, relation: typeof atMost): Value {
  const { run, receiver } = call;
  const length = sizeOf(run, receiver);
  return run.split(asListed(call), (it) => {
    if (it.kind === 'object' && it.shape.form === 'array') run.assume(relation(sizeOf(run, it), length));
    return [it];
  });
}

export const CALLBACK_METHODS: Record<string, Method> = {
  some: (call) => first(call, true, () => literal(true), literal(false)) ?? ifNotEmpty(call, literal(false)),

  every: (call) => first(call, false, () => literal(false), literal(true)) ?? ifNotEmpty(call, literal(true)),

  find: (call) => first(call, true, (item) => item, UNDEFINED) ?? ifNotEmpty(call, UNDEFINED),

  findIndex: (call) => {
    const index = first(call, true, (_, index) => index, literal(-1));
    if (index) return index;
    const anyIndex = someIndex(call.run, call.receiver, call.node);
    asListed(call);
    return anyIndex;
  },

  forEach: (call) => answersOf(call) && UNDEFINED,

  filter: (call) => {
    const kept = answersOf(call)?.map((it) => ({ ...it, isThere: and(it.isThere, isTruthy(it.answer)) }));
    return kept ? [listOfSome(call.run, kept)] : listWithin(call, atMost);
  },

  map: (call) => {
    const mapped = answersOf(call)?.map((it) => ({ ...it, value: it.answer }));
    return mapped ? [listOfSome(call.run, mapped)] : listWithin(call, equal);
  },

  reduce: (call) => {
    const [, initial] = call.values;
    if (!initial) return undefined;
    const walk = walkOf(call);
    const step = (total: Value, place: Item): Value =>
      walk!.visit(
        place,
        (answer) => answer,
        () => total,
        total,
      );
    return walk ? walk.places.reduce(step, initial) : ifNotEmpty(call, initial);
  },
};
