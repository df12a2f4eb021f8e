// A call of a built-in for which there is no exact model does all that the table allows it.
import type TS from 'typescript';
import { type BuiltIn, isTakenAsIs } from '../../../source/syntax/built-ins';
import { and, equal, less } from '../../logic/formulas';
import { FALSE, ZERO } from '../../logic/terms';
import { ANYTHING, ARRAY, isCollection, isIterator, NUMBER_SHAPE, orUndefined, type Shape } from '../../program/shapes';
import { changedMemory } from '../../state/heap';
import type { Arguments } from '../../state/records';
import { ENTRY, type Run } from '../../state/run';
import { type Case, isKind, type ObjectCase, UNDEFINED, unknownOf, type Value } from '../../state/values';
import { gapAt, operandsOf } from '../gaps';
import { allowForTraps, convert, copyProperties, isStandard, iterate } from '../implicit';
import { anyItemOf, forgetContents, newCollection, sizeOf } from './lists';
import { callRepeatedly } from './repeated-calls';

export interface BuiltInCall extends Arguments {
  readonly run: Run;
  /** The object of a method. */
  readonly receiver?: Case;
  readonly name: string;
  readonly node: TS.CallExpression | TS.NewExpression;
}

/** A call of a method of a collection. */
export interface MethodCall extends BuiltInCall {
  readonly receiver: ObjectCase;
}

/** An exact model. It gives undefined for a call that it does not cover, before it has done anything. */
export type Method = (call: MethodCall) => Value | undefined;

export function callAsListed(call: BuiltInCall, builtIn: BuiltIn): Value {
  const { run, receiver, node } = call;
  const collection = receiver?.kind === 'object' && isCollection(receiver.shape) ? receiver : undefined;
  // A callback is only called.
  const operands = [receiver ? [receiver] : [], ...operandsOf(call).slice(builtIn.callback && call.values[0] ? 1 : 0)];
  if (builtIn.writes || !['primitive', 'clone'].includes(builtIn.result))
    for (const operand of operands) run.heap.identities.expose(operand);
  useArguments(call, builtIn);
  if (builtIn.writes) change(call, builtIn, collection);
  const usesItems = collection && (builtIn.callback || builtIn.convertsItems);
  const total = usesItems ? useItems({ ...call, receiver: collection }, builtIn) : undefined;
  if (!builtIn.neverThrows) run.throwIf(run.maybe(gapAt(node)), node);
  if (run.path === FALSE) return [];
  if (builtIn.result === 'subject') return receiver ? [receiver] : (call.values[0] ?? unknownOf(ANYTHING, gapAt(node)));
  if (builtIn.result === 'item' && collection) return anyItemOf(run, collection, node);
  return total && builtIn.result === 'any' ? total : resultOf(call, builtIn);
}

function useArguments({ run, name, receiver, values, rest, node }: BuiltInCall, builtIn: BuiltIn): void {
  const given = rest ? [...values, anyItemOf(run, rest, node)] : values;
  given.forEach((value, position) => {
    const isRest = position === values.length;
    const isAsIs = isTakenAsIs(builtIn, position) && (!isRest || builtIn.takesAsIs![1] === Infinity);
    // A function such as `Object.keys` asks its argument.
    if (isAsIs && !receiver) allowForTraps(run, value, node);
    // An object can ask to be spread.
    if (isAsIs && name === 'concat') copyProperties(run, value, node);
    if (isAsIs || (position === 0 && builtIn.callback && !isRest)) return;
    if (position === 0 && builtIn.iterates && !isRest) return iterate(run, value, node);
    // A string's method takes a pattern for what it is, and may move it on.
    const isPattern = (it: Case): it is ObjectCase =>
      receiver?.kind === 'string' && isRegExp(it) && isStandard(run, it, 'exec');
    run.split(value, (it) => (isPattern(it) ? forgetLastIndex(run, it, node) : convert(run, [it], node)));
  });
}

const isRegExp = (it: Case): boolean => it.kind === 'object' && it.shape.builtIn === 'RegExp';

function forgetLastIndex(run: Run, pattern: ObjectCase, node: TS.Node): void {
  const assigned = unknownOf(NUMBER_SHAPE, gapAt(node));
  run.heap.change(run.path, {
    object: pattern.term,
    key: 'lastIndex',
    value: () => assigned,
    assigned,
    isOfTemporaries: run.frame.isSuspended,
  });
}

function change(
  { run, receiver, values, rest, node }: BuiltInCall,
  { writes }: BuiltIn,
  collection?: ObjectCase,
): void {
  const gap = gapAt(node);
  if (writes === 'lastIndex' && receiver?.kind === 'object') return forgetLastIndex(run, receiver, node);
  if (writes === 'items' && collection)
    return run.heap.change(run.path, {
      object: collection.term,
      key: ENTRY,
      value: changedMemory(run.heap.identities, gap),
    });
  const subject = receiver ? [receiver] : (values[0] ?? anyItemOf(run, rest ?? collection!, node));
  run.split(subject, (it) =>
    it.kind === 'object' && isCollection(it.shape) ? forgetContents(run, it, gap) : undefined,
  );
  if (!collection) run.runUnknownCode(gap);
}

/** Gives the items to the callback, or makes strings of them. The result is what `reduce` comes to. */
function useItems(call: MethodCall, builtIn: BuiltIn): Value {
  const { run, receiver, values, rest, node } = call;
  const size = sizeOf(run, receiver);
  const callback = builtIn.callback ? (values[0] ?? UNDEFINED) : UNDEFINED;
  const convertsItems = and(less(ZERO, size), isKind(callback, 'undefined'));
  if (builtIn.convertsItems) run.branch(convertsItems, () => convert(run, anyItemOf(run, receiver, node), node));
  if (builtIn.callback && rest) run.runUnknownCode(gapAt(node), [[receiver], ...operandsOf(call)]);
  const total =
    builtIn.callback && values[0] && !rest
      ? run.branch(
          less(ZERO, size),
          () => callRepeatedly(call, builtIn),
          () => values[1] ?? UNDEFINED,
        )
      : unknownOf(ANYTHING, gapAt(node));
  // A sort writes the items back after it has compared them.
  const writeBack = (writes: 'items' | 'contents') => (): void => change(call, { ...builtIn, writes }, receiver);
  if (builtIn.writes && run.path !== FALSE)
    run.branch(equal(sizeOf(run, receiver), size), writeBack('items'), writeBack('contents'));
  return total;
}

function resultOf({ run, name, node }: BuiltInCall, { result, keeps, callback }: BuiltIn): Value {
  const { types } = run.world;
  const gap = gapAt(node);
  const declared: Shape = run.ts.isCallExpression(node) ? types.returnedBy(node) : types.of(node);
  const [made, other] = declared;
  if (result !== 'any' && made?.kind === 'object' && !other) {
    if (isCollection(made) || isIterator(made))
      return [
        newCollection(run, keeps && !callback && made.form === 'array' ? ARRAY : { ...made, isExact: true }, gap),
      ];
  }
  // It is declared to give a string, and may not.
  if (name === 'JSON.stringify') return unknownOf(orUndefined(declared), gap);
  return unknownOf(result === 'any' || result === 'item' ? run.approximation.doubted(declared) : declared, gap);
}
