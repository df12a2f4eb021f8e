import type { Arbitrary } from 'fast-check';
import { render } from '../violations/render';
import type { FastCheck } from './fast-check';

function reject(what: string, value: unknown, expected: string): never {
  throw new TypeError(`explore: ${what} must be ${expected}, not ${render(value)}.`);
}

/** Refuses options that `explore` does not know or cannot use. `needed` is the one that must be given. */
export function checkOptions(options: unknown, needed: string, ...others: string[]): void {
  const valid = [needed, ...others, 'patience', 'runs', 'seed'];
  if (!options || typeof options !== 'object') reject('the options', options, `an object with ${needed}`);
  const given = options as Record<string, unknown>;
  const unknown = Object.keys(given).find((key) => !valid.includes(key));
  if (unknown) throw new TypeError(`explore: unknown option '${unknown}'. Valid here: ${valid.join(', ')}.`);
  if (needed === 'calls' && (!given.calls || typeof given.calls !== 'object' || Array.isArray(given.calls))) {
    reject('calls', given.calls, 'an object of arbitraries by member');
  }
  if (given.seed !== undefined && !Number.isFinite(given.seed)) reject('seed', given.seed, 'a number');
  if (given.factory !== undefined && typeof given.factory !== 'function')
    reject('factory', given.factory, 'a function');
  for (const key of ['partialOverrides', 'mustSettle']) {
    if (given[key] !== undefined && typeof given[key] !== 'boolean') reject(key, given[key], 'true or false');
  }
  for (const key of ['runs', 'maxCalls', 'concurrency', 'patience']) {
    const count = given[key] as number | undefined;
    if (count !== undefined && !(Number.isInteger(count) && count > 0)) reject(key, count, 'a positive integer');
  }
}

/** One arbitrary for a whole list of arguments. */
export function argumentList(fc: FastCheck, what: string, given: unknown): Arbitrary<unknown[]> {
  const isArbitrary = (value: unknown): value is Arbitrary<unknown> =>
    typeof (value as Arbitrary<unknown> | undefined)?.generate === 'function';
  if (Array.isArray(given) && given.every(isArbitrary)) return fc.tuple(...given);
  const expected = 'an array of arbitraries, or an arbitrary of arrays';
  if (!isArbitrary(given)) reject(what, given, expected);
  return given.map((args) => (Array.isArray(args) ? args : reject(what, args, expected)));
}
