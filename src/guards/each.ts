import { isTagged, visitValues } from '../violations/collections';
import { pathTo } from '../violations/paths';
import { expectationOf, inspect, inspectable, type Expectation } from '../violations/problems';
import type { Discretion } from '../violations/render';
import { saying, type Guard, type Maybe } from './guard';
import { answer, nests, predicateFor, refusesEntries } from './inner';
import { describeWithParts } from './with-parts';

const IS_COLLECTION: Expectation = { code: 'each', expects: 'be a collection' };
const IS_MAP: Expectation = { code: 'eachValue', expects: 'be a Map' };

// An iterator is refused: looking at its items would use them up.
function isCollection(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !('next' in value);
}

const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> => isTagged(value, 'Map');

/** Completes "… whose items all". */
const inPlural = (check: Function, discretion: Discretion | undefined): string =>
  expectationOf(check, discretion)
    .replace(/^be /, 'are ')
    .replace(/^not be /, 'are not ');

/**
 * An array or other collection, all of whose items pass `check`. Those of a Map are its `[key, value]` entries, but a
 * guard that no entry could pass, such as `valid`, gets its values.
 */
export function each<T>(check: Guard<T>): Guard<Maybe<Iterable<T>>>;
export function each(...given: unknown[]): Guard<unknown> {
  const check = predicateFor('each', given);
  const ofItem = inspectable(check);
  const ofMap = refusesEntries(check) ? eachValue(check) : undefined;
  const allPass = (items: unknown): boolean => {
    if (!isCollection(items)) return false;
    if (ofMap && !Array.isArray(items) && isMap(items)) return ofMap(items);
    for (const item of items) if (!answer(check, item)) return false;
    return true;
  };
  return describeWithParts((items: unknown) => !!answer(allPass, items), {
    ...saying((discretion) => `be a collection whose items all ${inPlural(check, discretion)}`),
    code: 'each',
    nests: nests(check),
    isAbout: isCollection,
    inspect(items, path, inspection) {
      if (!isCollection(items)) return inspection.report(path, IS_COLLECTION);
      if (ofMap && isMap(items)) return inspect(inspectable(ofMap), items, path, inspection);
      let index = 0;
      for (const item of items) {
        if (inspection.isDone) return;
        inspect(ofItem, item, pathTo(path, index++), inspection);
      }
    },
  });
}

/** A Map, all of whose values pass `check`. */
export function eachValue<T>(check: Guard<T>): Guard<Maybe<ReadonlyMap<unknown, T>>>;
export function eachValue(...given: unknown[]): Guard<unknown> {
  const check = predicateFor('eachValue', given);
  const ofValue = inspectable(check);
  const allPass = (map: unknown): boolean => {
    if (!isMap(map)) return false;
    for (const [, value] of map) if (!answer(check, value)) return false;
    return true;
  };
  return describeWithParts((map: unknown) => !!answer(allPass, map), {
    ...saying((discretion) => `be a Map whose values all ${inPlural(check, discretion)}`),
    code: 'eachValue',
    nests: nests(check),
    isAbout: (value) => !!answer(isMap, value),
    inspect(map, path, inspection) {
      if (!isMap(map)) return inspection.report(path, IS_MAP);
      visitValues(map, path, inspection, (value, pathToValue) => inspect(ofValue, value, pathToValue, inspection));
    },
  });
}
