import { refuse } from '../clauses/definition-error';
import { notedPredicate, withoutNote } from '../clauses/notes';
import type { Description } from '../violations/problems';
import type { Discretion } from '../violations/render';
import { REDACTED, SECRET } from '../violations/secret-names';

/** A predicate that describes itself in a violation. A value of the wrong type fails it, and never crashes it. */
export type Guard<T> = (value: T) => boolean;

/** A guard for `T` can stand where the value may also be missing, which fails it. */
export type Maybe<T> = T | null | undefined;

/** Completes "<name> must …". With a discretion, it leaves out what that hides of the guard's own arguments. */
export type Sentence = (discretion?: Discretion) => string;

export function saying(sentence: Sentence): Pick<Description, 'expects' | 'expectsDiscreetly'> {
  return { expects: sentence(), expectsDiscreetly: sentence };
}

/** An argument of a guard. It says what a secret subject is, or nearly. */
export function unlessSecret(argument: unknown, discretion: Discretion | undefined): string {
  const text = String(argument);
  return discretion?.secrecy === SECRET || discretion?.secrets?.secrecyOf(text) === SECRET ? REDACTED : text;
}

/** The functions that a guard was given, once any note of a build tool about them is filed. */
export function givenFunctions<Given>(given: Given[]): Given[] {
  const [functions, note] = withoutNote(given);
  functions.forEach((fn, index) => notedPredicate(fn, note?.conditions?.[index]));
  return functions;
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
