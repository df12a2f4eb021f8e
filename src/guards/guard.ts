import { refuse } from '../clauses/definition-error';
import { describe } from '../violations/problems';

/** A predicate that describes itself in a violation. A value of the wrong type fails it, and never crashes it. */
export type Guard<T> = (value: T) => boolean;

/** A guard for `T` can stand where the value may also be missing, which fails it. */
export type Maybe<T> = T | null | undefined;

/** `expects` completes "<name> must …". */
export function guard<T>(expects: string, check: Guard<T>, isAbout?: Guard<unknown>): Guard<T> {
  return describe(check, { expects, isAbout });
}

export function needs(isMet: boolean, guardName: string, what: string): void {
  if (!isMet) refuse(guardName, `this guard needs ${what}.`);
}

export function needsRange(guardName: string, min: unknown, max: unknown): void {
  needs(isNumeric(min) && isNumeric(max) && min <= max, guardName, 'two numbers, the lower first');
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}
