import type TS from 'typescript';
import { code } from './code';
import type { Plan } from './plan';

/** Takes a statement out. The body of an `if` or a loop cannot be left out, and becomes an empty block. */
export function removeStatement(plan: Plan, statement: TS.Node): void {
  if ('statements' in statement.parent) plan.remove(statement);
  else plan.replace(statement, code`{}`);
}

/** Tells bundlers that a call can go if its result is unused. */
export function markPure(plan: Plan, call: TS.Node): void {
  plan.replace(call, code`/*#__PURE__*/ ${call}`);
}
