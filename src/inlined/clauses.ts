// These take the arguments of the decorators that they replace, and give the clauses.
import type { Clause, Form } from '../clauses/clause';
import { notedPredicate, withoutNote } from '../clauses/notes';
import { parseOptions } from '../decorators/options';
import { nullCheck } from '../violations/null-check';

function precondition(form: Form, given: unknown, rest: unknown[], position?: number): Clause {
  const [[options], note] = withoutNote(rest);
  const check = notedPredicate(given, note?.conditions?.[position ?? 0]);
  const { message, always, redact, error } = parseOptions(options);
  return {
    kind: 'requires',
    form,
    check,
    position,
    location: note?.location,
    message,
    always,
    redact,
    error,
  } as Clause;
}

export const requires = (check: unknown, ...rest: unknown[]): Clause => precondition('requires', check, rest);

export const requiresState = (check: unknown, ...rest: unknown[]): Clause =>
  precondition('requires.state', check, rest);

const anything = (): boolean => true;

/** One for each position, also where it is left out, as the member's code counts on that. */
export const requiresArgs = (checks: unknown[], ...rest: unknown[]): Clause[] =>
  Array.from(checks, (check = anything, position) => precondition('requires.args', check, rest, position));

export const notNull = (subject: string, position: number, location?: string): Clause => ({
  ...nullCheck(subject, position),
  location,
});
