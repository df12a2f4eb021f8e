import type TS from 'typescript';
import { isConstant } from '../logic/terms';
import { ARRAY } from '../program/shapes';
import type { Arguments } from '../state/records';
import type { Run } from '../state/run';
import { type ObjectCase, UNDEFINED, type Value } from '../state/values';
import { copyOfCollection, type View } from './built-ins/keyed';
import { appendAll, itemsOf, listOf, newCollection, sizeOf } from './built-ins/lists';
import { gapAt } from './gaps';
import { isPlainCollection, isStandard, iterate } from './implicit';

/** Evaluates the arguments of a call, or the elements of an array. */
export function evaluateArguments(run: Run, nodes: readonly TS.Expression[]): Arguments {
  const { ts } = run;
  const values: Value[] = [];
  let rest: ObjectCase | undefined;
  for (const node of nodes) {
    if (!ts.isSpreadElement(node)) {
      const value = ts.isOmittedExpression(node) ? UNDEFINED : run.evaluate(node);
      if (rest) appendAll(run, rest, listOf(run, [value]));
      else values.push(value);
      continue;
    }
    const lists = spread(run, node);
    const [list, other] = lists as readonly ObjectCase[];
    const items = list && !other && !rest && isConstant(sizeOf(run, list)) ? itemsOf(run, list) : undefined;
    if (items) {
      values.push(...items.map(({ value }) => value));
      continue;
    }
    const further = (rest ??= listOf(run, []));
    run.split(lists, (it) => appendAll(run, further, it as ObjectCase));
    // Too many arguments overflow the stack.
    if (!ts.isArrayLiteralExpression(node.parent)) run.throwIf(run.maybe(gapAt(node)), node);
  }
  return rest ? { values, rest } : { values };
}

/** An array of what a spread gives. */
function spread(run: Run, { expression }: TS.SpreadElement): Value {
  const { source, view } = viewIn(run, expression) ?? { source: expression };
  return run.split(run.evaluate(source), (it) => {
    const hasView = !view || (isStandard(run, it, view) && it.kind === 'object' && it.shape.form !== 'array');
    if (hasView && isPlainCollection(run, it))
      return it.shape.form === 'array' ? [it] : copyOfCollection(run, it, expression, view);
    run.heap.identities.expose([it]);
    if (view) run.runUnknownCode(gapAt(expression));
    else iterate(run, [it], expression);
    return [newCollection(run, ARRAY, gapAt(expression))];
  });
}

/** The `Map` or `Set` of which an expression is a view: `prices.values()`. */
function viewIn(run: Run, node: TS.Expression): { source: TS.Expression; view?: View } | undefined {
  const { ts } = run;
  const isPlainCall = ts.isCallExpression(node) && !ts.isOptionalChain(node) && node.arguments.length === 0;
  const callee = isPlainCall ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !/^(?:keys|values|entries)$/.test(callee.name.text))
    return undefined;
  const isKeyed = run.world.types
    .of(callee.expression)
    .every((it) => it.kind === 'object' && /^(?:map|set)$/.test(it.form));
  return isKeyed ? { source: callee.expression, view: callee.name.text as View } : undefined;
}
