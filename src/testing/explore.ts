import { lineageOf } from '../clauses/declarations';
import { contractsOf } from '../functions/contracts-of';
import { functionCall } from './actions';
import { functionTerms } from './admission';
import { exploreClass, type Options } from './explore-class';
import { loadFastCheck } from './fast-check';
import { argumentList, checkOptions } from './options';
import { nameOf } from './readiness';
import { demandChecks, search } from './search';
import { Counts } from './tallies';
import type { Class, ClassOptions, FactoryOptions, FunctionOptions, Instance, Tally } from './types';

/** Builds objects and makes generated calls on them. Rejects with code to paste if a contract is broken. */
export function explore<C extends Class, Key extends keyof Instance<C>>(
  type: C,
  options: ClassOptions<C, Key>,
): Promise<Record<Key | 'constructor', Tally>>;
/** The same for objects that a factory makes, as where the constructor is private. */
export function explore<Args extends unknown[], Made extends object, Key extends keyof Awaited<Made>>(
  type: { readonly prototype: object },
  options: FactoryOptions<Args, Made, Key>,
): Promise<Record<Key | 'constructor', Tally>>;
/** Calls a `withContract` function with generated arguments. Rejects with the call to paste if it breaks a contract. */
export function explore<F extends (...args: never) => unknown>(
  fn: F,
  options: FunctionOptions<Parameters<F>>,
): Promise<Tally>;
export async function explore(target: unknown, options: Options): Promise<object> {
  if (typeof target !== 'function') throw new TypeError('explore: give it a class, or a function from withContract.');
  demandContracts(target);
  demandChecks(target);
  return functionTerms(target).length ? exploreFunction(target, options) : exploreClass(target, options);
}

function demandContracts(target: Function): void {
  const { invariants, members } = contractsOf(target);
  const problem = lineageOf(target).some(({ stripped }) => stripped)
    ? 'its contracts were stripped. Test a build that keeps them'
    : !invariants.length && !members.length && 'it has no contracts. State some, or test a build that keeps them';
  if (problem) throw new Error(`explore(${nameOf(target)}) cannot run: ${problem}.`);
}

async function exploreFunction(fn: Function, options: Options & { readonly args?: unknown }): Promise<Tally> {
  checkOptions(options, 'args');
  const fc = await loadFastCheck();
  const counts = new Counts(nameOf(fn));
  await search(fc, fn, options, {
    inputs: argumentList(fc, 'args', options.args),
    *play(trial, args) {
      const call = counts.add(yield* trial.begin(functionCall(fn, args)));
      if (call) yield* trial.awaitAny([call], true);
    },
    counts: [counts],
  });
  return counts.tally;
}
