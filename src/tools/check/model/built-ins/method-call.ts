import type TS from 'typescript';
import { isInert, READING_METHODS } from '../../program/inert';
import type { Run } from '../../state/run';
import type { ObjectCase, Value } from '../../state/values';
import { gapAt, harmlessResult } from '../gaps';

const TAKES_CALLBACK = /^(?:every|some|find|filter|map|flatMap|forEach|reduce|sort|toSorted)/;

/** A call of a method of a collection. */
export interface MethodCall {
  readonly run: Run;
  readonly receiver: ObjectCase;
  readonly name: string;
  readonly args: readonly Value[];
  readonly node: TS.CallExpression;
}

/** Gives undefined for a call that it does not model, before it has done anything. */
export type Method = (call: MethodCall) => Value | undefined;

/** Whether the callback of a call, if it takes one, changes nothing. */
function isHarmless({ run, name, node }: MethodCall): boolean {
  const [callback] = node.arguments;
  return !TAKES_CALLBACK.test(name) || (!!callback && isInert(run.world.survey, callback));
}

/** Accounts for a call that only reads a collection, and says whether this is one. Its callback may throw. */
export function readWith(call: MethodCall): boolean {
  const { run, receiver, args, node } = call;
  if (!isHarmless(call)) return false;
  for (const operand of [[receiver], ...args]) run.heap.identities.expose(operand);
  if (TAKES_CALLBACK.test(call.name) || call.name === 'with') run.throwIf(run.maybe(gapAt(node)), node);
  return true;
}

/** The result of a method that only reads, if that is what is called. */
function readingResult(call: MethodCall): Value | undefined {
  return READING_METHODS.has(call.name) && readWith(call) ? harmlessResult(call.run, call.node) : undefined;
}

/** Calls a method by its model in a table, or else as one that only reads. */
export function callModelled(methods: Record<string, Method>, call: MethodCall): Value | undefined {
  return (Object.hasOwn(methods, call.name) ? methods[call.name]!(call) : undefined) ?? readingResult(call);
}
