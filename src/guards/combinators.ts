import { pathTo } from '../violations/paths';
import {
  describe,
  descriptionOf,
  expectationOf,
  inspect,
  inspectable,
  isYes,
  rethrowIfMiswritten,
} from '../violations/problems';
import { givenFunctions, needs, saying, type Guard, type Maybe, type Sentence } from './guard';

type GuardsOf<Types extends unknown[]> = { [Index in keyof Types]: Guard<Types[Index]> };
type AllOf<Types> = Types extends [infer First, ...infer Rest] ? First & AllOf<Rest> : unknown;

const nests = (check: Function): boolean => !!descriptionOf(check)?.nests;
const isAbout = (check: Function, value: unknown): boolean => descriptionOf(check)?.isAbout?.(value) ?? true;

/** The predicates among a combinator's arguments, which must be all of them. */
function predicatesFor(guardName: string, given: unknown[]): [Guard<unknown>, ...Guard<unknown>[]] {
  const checks = givenFunctions(given);
  needs(checks.length > 0 && checks.every((check) => typeof check === 'function'), guardName, 'guards or predicates');
  return checks as [Guard<unknown>];
}

/** The one predicate that a combinator takes. As a callback of `map`, it is given more than that. */
function predicateFor(guardName: string, given: unknown[]): Guard<unknown> {
  return predicatesFor(guardName, givenFunctions(given).slice(0, 1))[0];
}

const joining =
  (checks: Function[], word: string): Sentence =>
  (discretion) =>
    checks.map((check) => expectationOf(check, discretion)).join(word);

/** A predicate's answer, or `undefined` if it crashed on the value. */
function answer<T>(check: Guard<T>, value: T): boolean | undefined {
  try {
    const given = check(value);
    return given === true || isYes(given, 'A guard');
  } catch (error) {
    rethrowIfMiswritten(error);
    return undefined;
  }
}

/** A new function that never crashes on a value. A guard needs no help with that, and stays quick to inline. */
function safe(check: Guard<unknown>): Guard<unknown> {
  return descriptionOf(check) ? (value) => check(value) : (value) => answer(check, value) === true;
}

// An iterator is refused: looking at its items would use them up.
function isCollection(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !('next' in value);
}

/** An array or other collection, all of whose items pass `check`. */
export function each<T>(check: Guard<T>): Guard<Maybe<Iterable<T>>>;
export function each(...given: unknown[]): Guard<unknown> {
  const check = predicateFor('each', given);
  const ofItem = inspectable(check);
  const sentence: Sentence = (discretion) =>
    `be a collection whose items all ${expectationOf(check, discretion)
      .replace(/^be /, 'are ')
      .replace(/^not be /, 'are not ')}`;
  const allPass = (items: unknown): boolean => {
    if (!isCollection(items)) return false;
    for (const item of items) if (!answer(check, item)) return false;
    return true;
  };
  return describe((items: unknown) => !!answer(allPass, items), {
    ...saying(sentence),
    nests: nests(check),
    isAbout: isCollection,
    inspect(items, path, inspection) {
      if (!isCollection(items)) return inspection.report(path, 'be a collection');
      let index = 0;
      for (const item of items) inspect(ofItem, item, pathTo(path, index++), inspection);
    },
  });
}

/** Null, undefined, or a value that passes `check`. */
export function optional<T>(check: Guard<T>): Guard<Maybe<T>>;
export function optional(...given: unknown[]): Guard<unknown> {
  const check = predicateFor('optional', given);
  const ofPresent = inspectable(check);
  return describe((value: unknown) => value === null || value === undefined || !!answer(check, value), {
    ...saying((discretion) => `be absent or ${expectationOf(check, discretion)}`),
    nests: nests(check),
    isAbout: (value) => isAbout(check, value),
    inspect(value, path, inspection) {
      if (value !== null && value !== undefined) inspect(ofPresent, value, path, inspection);
    },
  });
}

/** Passes every one of `checks`. The first that fails is reported. */
export function allOf<T>(...checks: Guard<T>[]): Guard<T>;
export function allOf<Types extends unknown[]>(...checks: GuardsOf<Types>): Guard<AllOf<Types>>;
export function allOf(...given: unknown[]): Guard<unknown> {
  const checks = predicatesFor('allOf', given);
  const parts = checks.map(inspectable);
  const allPass = checks.map(safe).reduce((before, next) => (value) => before(value) && next(value));
  return describe(allPass, {
    ...saying(joining(checks, ' and ')),
    nests: checks.some(nests),
    isAbout: (value) => checks.every((check) => isAbout(check, value)),
    inspect(value, path, inspection) {
      const { reportCount } = inspection;
      for (let at = 0; at < parts.length && inspection.reportCount === reportCount; at++)
        inspect(parts[at]!, value, path, inspection);
    },
  });
}

/** Passes at least one of `checks`. */
export function anyOf<T>(...checks: Guard<T>[]): Guard<T>;
export function anyOf<Types extends unknown[]>(...checks: GuardsOf<Types>): Guard<Types[number]>;
export function anyOf(...given: unknown[]): Guard<unknown> {
  const checks = predicatesFor('anyOf', given);
  const nesting = checks.filter(nests);
  // Where one alternative alone has nested rules it has the last word, so they are walked without recursion.
  const last = nesting.length === 1 ? nesting[0] : undefined;
  const anyPasses = checks.map(safe).reduce((before, next) => (value) => before(value) || next(value));
  return describe(anyPasses, {
    ...saying(joining(checks, ' or ')),
    nests: nesting.length > 0,
    isAbout: (value) => checks.some((check) => isAbout(check, value)),
    inspect(value, path, inspection) {
      if (checks.some((check) => check !== last && answer(check, value))) return;
      if (last && typeof value === 'object' && value) inspect(inspectable(last), value, path, inspection);
      else if (!last || !answer(last, value)) inspection.report(path, anyPasses);
    },
  });
}

/** Fails `check`. NaN, a value of the wrong type, and one on which `check` crashes, pass neither. */
export function not<T>(check: Guard<T>): Guard<T>;
export function not(...given: unknown[]): Guard<unknown> {
  const check = predicateFor('not', given);
  const fits = (value: unknown): boolean => !Number.isNaN(value) && isAbout(check, value);
  return describe((value: unknown) => answer(check, value) === false && !!answer(fits, value), {
    ...saying((discretion) => negated(expectationOf(check, discretion))),
    isAbout: fits,
  });
}

function negated(expects: string): string {
  const isCompound = / (and|or) (not |be |have |match |satisfy )/.test(expects);
  return isCompound ? `not (${expects})` : expects.startsWith('not ') ? expects.slice(4) : `not ${expects}`;
}
