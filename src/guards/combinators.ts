import { ContractDefinitionError } from '../clauses/definition-error';
import { describe, descriptionOf, expectationOf, inspect, isYes } from '../violations/problems';
import { needs, type Guard, type Maybe } from './guard';

type GuardsOf<Types extends unknown[]> = { [Index in keyof Types]: Guard<Types[Index]> };
type AllOf<Types> = Types extends [infer First, ...infer Rest] ? First & AllOf<Rest> : unknown;

const nests = (check: Function): boolean => !!descriptionOf(check)?.nests;
const isAbout = (check: Function, value: unknown): boolean => descriptionOf(check)?.isAbout?.(value) ?? true;

function needsPredicates(guardName: string, checks: unknown[]): void {
  needs(checks.length > 0 && checks.every((check) => typeof check === 'function'), guardName, 'guards or predicates');
}

/** A predicate's answer, or `undefined` if it crashed on the value. */
function answer<T>(check: Guard<T>, value: T): boolean | undefined {
  try {
    const given = check(value);
    return given === true || isYes(given, 'A guard');
  } catch (error) {
    if (error instanceof ContractDefinitionError) throw error;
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
export function each<T>(check: Guard<T>): Guard<Maybe<Iterable<T>>> {
  needsPredicates('each', [check]);
  const expects = `be a collection whose items all ${expectationOf(check)
    .replace(/^be /, 'are ')
    .replace(/^not be /, 'are not ')}`;
  const allPass = (items: Maybe<Iterable<T>>): boolean => {
    if (!isCollection(items)) return false;
    for (const item of items) if (!answer(check, item)) return false;
    return true;
  };
  return describe((items: Maybe<Iterable<T>>) => !!answer(allPass, items), {
    expects,
    nests: nests(check),
    isAbout: isCollection,
    inspect(items, path, inspection) {
      if (!isCollection(items)) return inspection.report(path, 'be a collection');
      let index = 0;
      for (const item of items) inspect(check, item, `${path}[${index++}]`, inspection);
    },
  });
}

/** Null, undefined, or a value that passes `check`. */
export function optional<T>(check: Guard<T>): Guard<Maybe<T>> {
  needsPredicates('optional', [check]);
  return describe((value: Maybe<T>) => value === null || value === undefined || !!answer(check, value), {
    expects: `be absent or ${expectationOf(check)}`,
    nests: nests(check),
    isAbout: (value) => isAbout(check, value),
    inspect(value, path, inspection) {
      if (value !== null && value !== undefined) inspect(check, value, path, inspection);
    },
  });
}

/** Passes every one of `checks`. The first that fails is reported. */
export function allOf<T>(...checks: Guard<T>[]): Guard<T>;
export function allOf<Types extends unknown[]>(...checks: GuardsOf<Types>): Guard<AllOf<Types>>;
export function allOf(...checks: Guard<unknown>[]): Guard<unknown> {
  needsPredicates('allOf', checks);
  const allPass = checks.map(safe).reduce((before, next) => (value) => before(value) && next(value));
  return describe(allPass, {
    expects: checks.map(expectationOf).join(' and '),
    nests: checks.some(nests),
    isAbout: (value) => checks.every((check) => isAbout(check, value)),
    inspect(value, path, inspection) {
      let hasFailed = false;
      const report: typeof inspection.report = (...problem) => {
        hasFailed = true;
        inspection.report(...problem);
      };
      for (const check of checks) if (!hasFailed) inspect(check, value, path, { ...inspection, report });
    },
  });
}

/** Passes at least one of `checks`. */
export function anyOf<T>(...checks: Guard<T>[]): Guard<T>;
export function anyOf<Types extends unknown[]>(...checks: GuardsOf<Types>): Guard<Types[number]>;
export function anyOf(...checks: Guard<unknown>[]): Guard<unknown> {
  needsPredicates('anyOf', checks);
  const expects = checks.map(expectationOf).join(' or ');
  const nesting = checks.filter(nests);
  // Where one alternative alone has nested rules it has the last word, so they are walked without recursion.
  const last = nesting.length === 1 ? nesting[0] : undefined;
  const anyPasses = checks.map(safe).reduce((before, next) => (value) => before(value) || next(value));
  return describe(anyPasses, {
    expects,
    nests: nesting.length > 0,
    isAbout: (value) => checks.some((check) => isAbout(check, value)),
    inspect(value, path, inspection) {
      if (checks.some((check) => check !== last && answer(check, value))) return;
      if (last && typeof value === 'object' && value) inspect(last, value, path, inspection);
      else if (!last || !answer(last, value)) inspection.report(path, expects);
    },
  });
}

/** Fails `check`. NaN, a value of the wrong type, and one on which `check` crashes, pass neither. */
export function not<T>(check: Guard<T>): Guard<T> {
  needsPredicates('not', [check]);
  const expects = expectationOf(check);
  const isCompound = / (and|or) (not |be |have |match |satisfy )/.test(expects);
  const fits = (value: unknown): boolean => !Number.isNaN(value) && isAbout(check, value);
  return describe((value: T) => answer(check, value) === false && !!answer(fits, value), {
    isAbout: fits,
    expects: isCompound ? `not (${expects})` : expects.startsWith('not ') ? expects.slice(4) : `not ${expects}`,
  });
}
