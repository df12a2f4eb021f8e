import type TS from 'typescript';
import { isConstant } from '../logic/terms';
import { ARRAY } from '../program/shapes';
import type { Arguments } from '../state/records';
import type { Run } from '../state/run';
import { UNDEFINED, unknownOf, type Value } from '../state/values';
import { isBuiltInIterable } from './built-ins/globals';
import { itemsOf, sizeOf } from './built-ins/lists';
import { gapAt } from './gaps';

/** Evaluates the arguments of a call, or the elements of an array. */
export function evaluateArguments(run: Run, nodes: readonly TS.Expression[]): Arguments {
  const { ts } = run;
  const values: Value[] = [];
  let rest: Value | undefined;
  for (const node of nodes) {
    const value = ts.isOmittedExpression(node)
      ? UNDEFINED
      : run.evaluate(ts.isSpreadElement(node) ? node.expression : node);
    const items = ts.isSpreadElement(node) ? spread(run, value, node) : [value];
    if (items && !rest) {
      values.push(...items);
    } else {
      run.heap.identities.expose(value);
      rest ??= unknownOf([ARRAY], gapAt(node));
    }
  }
  return rest ? { values, rest } : { values };
}

/** The items of a value, if their number is known. */
function spread(run: Run, value: Value, node: TS.Node): Value[] | undefined {
  const [list, other] = value;
  if (!other && list?.kind === 'object' && list.shape.form === 'array' && isConstant(sizeOf(run, list))) {
    return itemsOf(run, list)?.map((item) => item.value);
  }
  iterate(run, value, node);
  return undefined;
}

/** Accounts for the code that going through a value may run. */
export function iterate(run: Run, value: Value, node: TS.Node): void {
  run.split(value, (it) => {
    const isBuiltIn = it.kind === 'string' || (it.kind === 'object' && isBuiltInIterable(it.shape));
    if (!isBuiltIn) run.runUnknownCode(gapAt(node), [[it]]);
  });
}
