import { describe, descriptionOf, expectationOf, inspect, inspectable } from '../violations/problems';
import { saying, type Guard, type Maybe, type Sentence } from './guard';
import { answer, isAbout, nests, predicateFor, predicatesFor, refusesEntries } from './inner';
import { describeWithParts } from './with-parts';

type GuardsOf<Types extends unknown[]> = { [Index in keyof Types]: Guard<Types[Index]> };
type AllOf<Types> = Types extends [infer First, ...infer Rest] ? First & AllOf<Rest> : unknown;

/** A guard as it stands among the `params` of another. */
function coded(check: Function): object {
  const { code = 'custom', params = {} } = descriptionOf(check) ?? {};
  return { code, params };
}

const joining =
  (checks: Function[], word: string): Sentence =>
  (discretion) =>
    checks.map((check) => expectationOf(check, discretion)).join(word);

/** A new function that never crashes on a value. A guard needs no help with that, and stays quick to inline. */
function safe(check: Guard<unknown>): Guard<unknown> {
  return descriptionOf(check) ? (value) => check(value) : (value) => answer(check, value) === true;
}

/** Null, undefined, or a value that passes `check`. */
export function optional<T>(check: Guard<T>): Guard<Maybe<T>>;
export function optional(...given: unknown[]): Guard<unknown> {
  const check = predicateFor('optional', given);
  const ofPresent = inspectable(check);
  return describeWithParts((value: unknown) => value === null || value === undefined || !!answer(check, value), {
    ...saying((discretion) => `be absent or ${expectationOf(check, discretion)}`),
    code: 'optional',
    nests: nests(check),
    refusesEntries: refusesEntries(check),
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
  return describeWithParts(allPass, {
    ...saying(joining(checks, ' and ')),
    code: 'allOf',
    nests: checks.some(nests),
    refusesEntries: checks.some(refusesEntries),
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
  return describeWithParts(anyPasses, {
    ...saying(joining(checks, ' or ')),
    code: 'anyOf',
    params: { guards: checks.map(coded) },
    nests: nesting.length > 0,
    refusesEntries: checks.every(refusesEntries),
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
    code: 'not',
    params: { guard: coded(check) },
    isAbout: fits,
  });
}

function negated(expects: string): string {
  const isCompound = / (and|or) (not |be |have |match |satisfy )/.test(expects);
  return isCompound ? `not (${expects})` : expects.startsWith('not ') ? expects.slice(4) : `not ${expects}`;
}
