// `a?.b.c` leaves the rest of its chain as a `break` leaves a loop.
import type TS from 'typescript';
import type { Run } from '../state/run';
import { isNullish, UNDEFINED, type Value } from '../state/values';

const LABEL = '?.';

/** Ends the chain if a link has `?.` and what stands before it is null or undefined. */
export function skipIfNullish(run: Run, link: TS.AccessExpression | TS.CallExpression, before: Value): void {
  if (link.questionDotToken) run.branch(isNullish(before), () => run.leave('break', UNDEFINED, LABEL));
}

/** Evaluates a node, which is where a chain ends if it is the last link of one. */
export function asChainEnd(run: Run, node: TS.Node, evaluate: () => Value): Value {
  const { ts } = run;
  const { parent } = node;
  if (!ts.isOptionalChain(node) || (ts.isOptionalChain(parent) && parent.expression === node)) return evaluate();
  const mark = run.exits.length;
  const value = evaluate();
  return run.join([...run.takeExits(mark, ({ label }) => label === LABEL), { path: run.path, value }]);
}
