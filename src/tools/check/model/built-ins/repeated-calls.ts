// A callback that a built-in calls an unknown number of times.
import type TS from 'typescript';
import type { BuiltIn } from '../../../source/syntax/built-ins';
import { unwrapped } from '../../../source/syntax/expressions';
import { not } from '../../logic/formulas';
import { variable } from '../../logic/terms';
import { ANYTHING, RECORD } from '../../program/shapes';
import { primitive, termOf, unknownOf, type Value } from '../../state/values';
import { canFollow, followArrow } from '../functions';
import { doubtfulResult, gapAt, operandsOf } from '../gaps';
import { convert } from '../implicit';
import { summarise } from '../summaries';
import type { MethodCall } from './listed';
import { anyItemOf } from './lists';

/** The arrow function that is written as a call's callback, if it can be followed. No other code gets hold of that. */
export function arrowOf({ run, node, values }: MethodCall): TS.ArrowFunction | undefined {
  const [first] = node.arguments ?? [];
  const written = first && unwrapped(run.ts, first);
  if (!written || !run.ts.isArrowFunction(written) || !canFollow(run, written, true)) return undefined;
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
    const key =
      receiver.shape.form === 'array' ? primitive(variable('number', { gap, isSize: true })) : unknownOf(ANYTHING, gap);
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
