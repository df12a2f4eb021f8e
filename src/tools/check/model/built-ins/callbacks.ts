// The methods of arrays that take a callback. They are followed item by item where the items can be listed.
import type TS from 'typescript';
import { and, atMost, less, not } from '../../logic/formulas';
import { FALSE, TRUE, variable, ZERO } from '../../logic/terms';
import { isInert } from '../../program/inert';
import { ANYTHING, itemShape, orUndefined } from '../../program/shapes';
import { either, isKind, isTruthy, literal, UNDEFINED, unknownOf, type Value } from '../../state/values';
import { canFollow, followPlain } from '../functions';
import { doubtfulResult, gapAt, harmlessResult } from '../gaps';
import { type Item, itemsOf, listOfSome, rearrange, setSize, sizeOf, someIndex } from './lists';
import { type Method, type MethodCall, readWith } from './method-call';

/** The items of a call's list, and a way to run its callback on one. */
interface Walk {
  readonly items: readonly Item[];
  apply(item: Item, ...leading: Value[]): Value;
}

function walkOf({ run, receiver, node }: MethodCall): Walk | undefined {
  const [callback] = node.arguments;
  const isUsable = callback && (run.isSearch ? run.ts.isArrowFunction(callback) : isInert(run.world.survey, callback));
  const items = isUsable && canFollow(run, callback) ? itemsOf(run, receiver) : undefined;
  // A hole is skipped, and is not told apart from undefined here.
  if (!items || (!run.isSearch && items.some(({ value }) => isKind(value, 'undefined') !== FALSE))) return undefined;
  const { self } = run.frame;
  const apply: Walk['apply'] = ({ index, value }, ...leading) =>
    followPlain(run, callback as TS.ArrowFunction, { values: [...leading, value, index, [receiver]] }, self);
  return { items, apply };
}

/** What `pick` gives for the first item on which the callback's answer is `wanted`, or else `otherwise`. */
function first(call: MethodCall, wanted: boolean, pick: (item: Item) => Value, otherwise: Value): Value | undefined {
  const { run } = call;
  const walk = walkOf(call);
  const from = (at: number): Value => {
    const item = walk!.items[at];
    if (!item) return otherwise;
    const test = (): Value => {
      const answer = isTruthy(walk!.apply(item));
      return run.branch(
        wanted ? answer : not(answer),
        () => pick(item),
        () => from(at + 1),
      );
    };
    return run.branch(item.isThere, test, () => otherwise);
  };
  return walk && from(0);
}

/** An unknown answer, except that an empty list gives a known one. */
function ifNotEmpty(call: MethodCall, whenEmpty: Value): Value | undefined {
  const { run, receiver, node } = call;
  if (!readWith(call)) return undefined;
  const answer = call.name === 'reduce' ? doubtfulResult(run, node) : harmlessResult(run, node);
  return either(less(ZERO, sizeOf(run, receiver)), answer, whenEmpty);
}

/** A new list of unknown items, as long as the receiver or shorter. */
function listWithin(call: MethodCall, isAsLong: boolean): Value | undefined {
  const { run, receiver, node } = call;
  if (!readWith(call)) return undefined;
  const declared = run.world.types.of(node).find((it) => it.kind === 'object' && it.form === 'array');
  const list = run.allocate(declared?.kind === 'object' ? declared : receiver.shape);
  const length = isAsLong ? sizeOf(run, receiver) : variable('number', { gap: gapAt(node), isSize: true });
  run.assume(atMost(length, sizeOf(run, receiver)));
  const shape = declared ? orUndefined(itemShape(list.shape)) : ANYTHING;
  rearrange(
    run,
    list,
    () => TRUE,
    () => unknownOf(shape, gapAt(node)),
  );
  setSize(run, list, length);
  return [list];
}

/** Each item with the callback's answer. */
function answersOf(call: MethodCall): (Item & { answer: Value })[] | undefined {
  const walk = walkOf(call);
  return walk?.items.map((item) => ({ ...item, answer: call.run.branch(item.isThere, () => walk.apply(item)) }));
}

export const CALLBACK_METHODS: Record<string, Method> = {
  some: (call) => first(call, true, () => literal(true), literal(false)) ?? ifNotEmpty(call, literal(false)),

  every: (call) => first(call, false, () => literal(false), literal(true)) ?? ifNotEmpty(call, literal(true)),

  find: (call) => first(call, true, ({ value }) => value, UNDEFINED) ?? ifNotEmpty(call, UNDEFINED),

  findIndex: (call) =>
    first(call, true, ({ index }) => index, literal(-1)) ??
    (readWith(call) ? someIndex(call.run, call.receiver, call.node) : undefined),

  forEach: (call) => answersOf(call) && UNDEFINED,

  filter: (call) => {
    const kept = answersOf(call)?.map((it) => ({ ...it, isThere: and(it.isThere, isTruthy(it.answer)) }));
    return kept ? [listOfSome(call.run, kept)] : listWithin(call, false);
  },

  map: (call) => {
    const mapped = answersOf(call)?.map((it) => ({ ...it, value: it.answer }));
    return mapped ? [listOfSome(call.run, mapped)] : listWithin(call, true);
  },

  reduce: (call) => {
    const [, initial] = call.args;
    if (!initial) return undefined;
    const walk = walkOf(call);
    const step = (total: Value, item: Item): Value =>
      call.run.branch(
        item.isThere,
        () => walk!.apply(item, total),
        () => total,
      );
    return walk ? walk.items.reduce(step, initial) : ifNotEmpty(call, initial);
  },
};
