// How a guard treats the predicates that it is made of.
import { descriptionOf, isYes, rethrowIfMiswritten } from '../violations/problems';
import { givenFunctions, needs, type Guard } from './guard';

export const nests = (check: Function): boolean => !!descriptionOf(check)?.nests;
export const isAbout = (check: Function, value: unknown): boolean => descriptionOf(check)?.isAbout?.(value) ?? true;
export const refusesEntries = (check: Function): boolean => descriptionOf(check)?.refusesEntries ?? !isAbout(check, []);

/** The predicates among a combinator's arguments, which must be all of them. */
export function predicatesFor(guardName: string, given: unknown[]): [Guard<unknown>, ...Guard<unknown>[]] {
  const checks = givenFunctions(given);
  needs(checks.length > 0 && checks.every((check) => typeof check === 'function'), guardName, 'guards or predicates');
  return checks as [Guard<unknown>];
}

/** The one predicate that a combinator takes. As a callback of `map`, it is given more than that. */
export function predicateFor(guardName: string, given: unknown[]): Guard<unknown> {
  return predicatesFor(guardName, givenFunctions(given).slice(0, 1))[0];
}

/** A predicate's answer, or `undefined` if it crashed on the value. */
export function answer<T>(check: Guard<T>, value: T): boolean | undefined {
  try {
    const given = check(value);
    return given === true || isYes(given, 'A guard');
  } catch (error) {
    rethrowIfMiswritten(error);
    return undefined;
  }
}
