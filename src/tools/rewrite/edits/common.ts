import type TS from 'typescript';
import { type Code, code, Helper } from './code';
import type { Plan } from './plan';

/** Takes a statement out. The body of an `if` or a loop cannot be left out, and becomes an empty block. */
export function removeStatement(plan: Plan, statement: TS.Node): void {
  if ('statements' in statement.parent) plan.remove(statement);
  else plan.replace(statement, code`{}`);
}

/** An `assert` that calls nothing while its condition holds. `rest` is what follows the condition. */
export function inlinedAssert(condition: Code, rest: Code): Code {
  return code`(void ((${condition}) || ${new Helper('ts-proviso/inlined', 'assert')}(false, ${rest})))`;
}

/** Tells bundlers that a call can go if its result is unused. */
export function markPure(plan: Plan, call: TS.Node): void {
  plan.replace(call, code`/*#__PURE__*/ ${call}`);
}
