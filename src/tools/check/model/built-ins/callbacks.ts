// The methods that take a callback. They are followed item by item where the items can be listed.
import { METHODS } from '../../../source/syntax/built-ins';
import { and, atMost, equal, less, not } from '../../logic/formulas';
import { ZERO } from '../../logic/terms';
import { either, isKind, isTruthy, literal, termOf, UNDEFINED, type Value } from '../../state/values';
import { followArrow } from '../functions';
import { gapAt } from '../gaps';
import { callAsListed, type Method, type MethodCall } from './listed';
import { type Item, itemAt, itemsOf, listOfSome, someIndex, sizeOf } from './lists';
import { arrowOf } from './repeated-calls';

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
