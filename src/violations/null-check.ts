// The clauses that `nullChecks` adds.
import type { Clause } from '../clauses/clause';
import { describe } from './problems';

export const isPresent = /* @__PURE__ */ describe((value: unknown) => value !== null && value !== undefined, {
  expects: 'not be null',
});

/** The precondition that a parameter is neither null nor undefined. */
export function nullCheck(subject: string, position: number): Clause {
  return { kind: 'requires', form: 'requires.args', check: isPresent, position, subject, local: true };
}
