import { lineageOf } from '../clauses/declarations';
import { keyText, placeName } from '../clauses/names';
import { contractsOf } from '../functions/contracts-of';
import { functionCall, memberCall } from './actions';
import { functionTerms } from './admission';
import { loadFastCheck } from './fast-check';
import { argumentList, checkOptions } from './options';
import { nameOf } from './readiness';
import { demandChecks, search } from './search';
import type { Class, ClassOptions, FunctionOptions, Instance, RunOptions, Tally } from './types';

const DEFAULT_MAX_CALLS = 50;

interface Options extends RunOptions {
  readonly construct?: unknown;
  readonly calls?: object;
  readonly maxCalls?: number;
  readonly partialOverrides?: boolean;
  readonly args?: unknown;
}

/** Builds objects and makes generated calls on them. Rejects with code to paste if a contract is broken. */
export function explore<C extends Class, Key extends keyof Instance<C>>(
  type: C,
  options: ClassOptions<C, Key>,
): Promise<Record<Key | 'constructor', Tally>>;
/** Calls a `withContract` function with generated arguments. Rejects with the call to paste if it breaks a contract. */
export function explore<F extends (...args: never) => unknown>(
  fn: F,
  options: FunctionOptions<Parameters<F>>,
): Promise<Tally>;
export async function explore(target: Function, options: Options): Promise<object> {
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

function count(tally: Tally, hasRun: unknown): void {
  tally[hasRun ? 'ran' : 'refused']++;
}

async function exploreFunction(fn: Function, options: Options): Promise<Tally> {
  checkOptions(options, 'args');
  const fc = await loadFastCheck();
  const tally = { ran: 0, refused: 0 };
  await search(fc, fn, options, {
    inputs: argumentList(fc, 'args', options.args),
    play: async (trial, args) => count(tally, await trial.call(functionCall(fn, args))),
    tallies: [[nameOf(fn), tally]],
  });
  return tally;
}

async function exploreClass(type: Function, options: Options): Promise<object> {
  checkOptions(options, 'calls', 'construct', 'maxCalls', 'partialOverrides');
  const fc = await loadFastCheck();
  const { construct = [], calls = {}, maxCalls = DEFAULT_MAX_CALLS } = options;
  const keys = Reflect.ownKeys(calls);
  const tallies = new Map(['constructor', ...keys].map((key) => [key, { ran: 0, refused: 0 }]));
  const choices = keys.map((key) =>
    fc.tuple(fc.constant(key), argumentList(fc, `calls.${keyText(key)}`, Reflect.get(calls, key))),
  );
  const sequences = keys.length
    ? fc.array(fc.oneof(...choices), { maxLength: maxCalls, size: 'max' })
    : fc.constant([]);

  await search(fc, type, options, {
    inputs: fc.tuple(argumentList(fc, 'construct', construct), sequences),
    async play(trial, [constructorArgs, sequence]) {
      const built = trial.construct(type, constructorArgs);
      count(tallies.get('constructor')!, built);
      if (!built?.object) return;
      for (const [key, args] of sequence) {
        count(tallies.get(key)!, await trial.call(memberCall(type, built.object, key, args), options.partialOverrides));
      }
    },
    tallies: [...tallies].map(([key, tally]) => [placeName(nameOf(type), key), tally]),
  });
  return Object.fromEntries(tallies);
}
