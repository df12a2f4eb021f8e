import type { Arbitrary } from 'fast-check';
import { keyText, placeName } from '../clauses/names';
import { suspend, SUSPENDED } from '../settings/suspension';
import { render } from '../violations/render';
import { memberCall, type Action } from './actions';
import type { Call } from './call';
import { construction, factoryCalls } from './creation';
import { Draw, draws, isEmptyChoice } from './drawing';
import { loadFastCheck, type FastCheck } from './fast-check';
import { Finding } from './finding';
import { argumentList, checkOptions } from './options';
import { pauseAfter, pauses, type Pause } from './pauses';
import { nameOf } from './readiness';
import { microtasks, type Script } from './script';
import { demandChecks, search } from './search';
import { snapshot } from './snapshot';
import { sourcesOf, type Sources } from './sources';
import { Counts } from './tallies';
import type { Trial } from './trial';
import type { CallOptions, Tally } from './types';

const DEFAULT_MAX_CALLS = 50;
/** Between calls that do not overlap, what the last one set off with promises gets this long to go on. */
const MICROTASKS_BETWEEN_CALLS = 3;

/** The options of any overload, before they are checked. */
export interface Options extends Omit<CallOptions<never, never>, 'calls'> {
  readonly calls?: object;
  readonly construct?: unknown;
  readonly factory?: Function;
}

type Key = string | symbol;
type Step = [key: Key, args: unknown[] | Draw, pause?: Pause];
type Input = [constructorArgs: unknown[], steps: Step[]];

export async function exploreClass(type: Function, options: Options): Promise<Record<Key, Tally>> {
  checkOptions(options, 'calls', 'construct', 'factory', 'maxCalls', 'concurrency', 'mustSettle', 'partialOverrides');
  const fc = await loadFastCheck();
  const player = new Player(fc, type, options);
  await search(fc, type, options, {
    inputs: inputsOf(fc, options),
    play: (trial, input) => player.play(trial, input),
    counts: [...player.counts.values()],
    drawsArguments: Reflect.ownKeys(options.calls!).some(
      (key) => typeof Reflect.get(options.calls!, key) === 'function',
    ),
    leavesCallsPending: player.leavesCallsPending,
  });
  return player.tallies;
}

function inputsOf(fc: FastCheck, options: Options): Arbitrary<Input> {
  const { construct = [], calls = {}, maxCalls = DEFAULT_MAX_CALLS, concurrency = 1 } = options;
  const choices = Reflect.ownKeys(calls).map((key): Arbitrary<Step> => {
    const entry: unknown = Reflect.get(calls, key);
    const args = typeof entry === 'function' ? draws(fc) : argumentList(fc, `calls.${keyText(key)}`, entry);
    const call = [fc.constant(key), args as Arbitrary<Step[1]>] as const;
    return concurrency > 1 ? fc.tuple(...call, pauses(fc)) : fc.tuple(...call);
  });
  const steps = choices.length
    ? fc.array(fc.oneof(...choices), { maxLength: maxCalls, size: 'max' })
    : fc.constant<Step[]>([]);
  return fc.tuple(argumentList(fc, 'construct', construct), steps);
}

/** Plays generated inputs on a class: builds an object, and makes the calls. */
class Player {
  readonly counts: ReadonlyMap<Key, Counts>;
  readonly #creation: (args: unknown[]) => Action;
  readonly #concurrency: number;
  readonly #mustSettle: boolean;
  /** Each puts back what a call of the current trial may have changed in its drawn arguments. */
  readonly #restorers: (() => void)[] = [];

  constructor(
    private readonly fc: FastCheck,
    private readonly type: Function,
    private readonly options: Options,
  ) {
    const { calls = {}, factory, concurrency = 1, mustSettle = concurrency === 1 } = options;
    const nameFor = (key: Key): string =>
      factory && key === 'constructor' ? 'The factory' : placeName(nameOf(type), key);
    this.counts = new Map(['constructor', ...Reflect.ownKeys(calls)].map((key) => [key, new Counts(nameFor(key))]));
    this.#creation = factory ? factoryCalls(type, factory) : (args): Action => construction(type, args);
    this.#concurrency = concurrency;
    this.#mustSettle = mustSettle;
  }

  get leavesCallsPending(): boolean {
    return this.#concurrency > 1 || !this.#mustSettle;
  }

  get tallies(): Record<Key, Tally> {
    const tallyOf = ({ tally, unsettled }: Counts): Tally => (this.#mustSettle ? tally : { ...tally, unsettled });
    return Object.fromEntries([...this.counts].map(([key, counts]) => [key, tallyOf(counts)]));
  }

  *play(trial: Trial, [constructorArgs, steps]: Input): Script {
    let hasFailed = true;
    try {
      const subject = yield* this.#create(trial, constructorArgs);
      if (subject) yield* this.#makeCalls(trial, subject, steps);
      hasFailed = false;
    } finally {
      for (const restore of this.#restorers.splice(0).reverse()) restore();
      for (const [, args] of steps) if (args instanceof Draw) args.conclude(hasFailed);
    }
  }

  /** Gives nothing if the arguments are refused, or if an error is thrown as declared. */
  *#create(trial: Trial, args: unknown[]): Script<object | undefined> {
    const call = this.counts.get('constructor')!.add(yield* trial.begin(this.#creation(args)));
    if (call) yield* trial.awaitAny([call], true);
    if (!call || call.thrown) return undefined;
    const made = call.line.result;
    if (!this.options.factory) return made as object;
    if (!(made instanceof this.type)) {
      throw new TypeError(`explore: factory must give an instance of ${nameOf(this.type)}, not ${render(made)}.`);
    }
    demandChecks(made.constructor);
    return made;
  }

  *#makeCalls(trial: Trial, subject: object, steps: Step[]): Script {
    for (const [key, args, pause] of steps) {
      const call = yield* this.#begin(trial, subject, key, args);
      if (!call) continue;
      if (pause !== undefined) yield* pauseAfter(trial, call, pause);
      const isFull = trial.pending.length >= this.#concurrency;
      if (isFull && !(yield* trial.awaitAny(trial.pending, this.#mustSettle))) break;
      if (pause === undefined) yield* microtasks(MICROTASKS_BETWEEN_CALLS);
      yield* trial.judge();
    }
    while (trial.pending.length && (yield* trial.awaitAny(trial.pending, this.#mustSettle)));
    for (const { action } of trial.pending) this.counts.get(action.key)!.unsettled++;
  }

  *#begin(trial: Trial, subject: object, key: Key, given: Step[1]): Script<Call | undefined> {
    const { calls = {}, factory, partialOverrides } = this.options;
    const counts = this.counts.get(key)!;
    const entry: Function = Reflect.get(calls, key);
    const args = given instanceof Draw ? this.#draw(trial, key, given, () => entry(subject)) : given;
    if (!args) return void counts.skipped++;

    const findSources = (): Sources => sourcesOf(args, { subject, entry, lines: trial.lines }, this.fc.stringify);
    const sources = trial.isReplay && given instanceof Draw ? suspend(SUSPENDED, findSources) : undefined;
    // A factory may give a subclass, whose preconditions are the ones that count.
    const action = memberCall(factory ? subject.constructor : this.type, subject, key, args);
    return counts.add(yield* trial.begin(action, partialOverrides, sources));
  }

  /** Gives nothing if the entry skips the call. Its reads are not checked, as they are not in the report. */
  #draw(trial: Trial, key: Key, draw: Draw, askEntry: () => unknown): unknown[] | undefined {
    const what = `calls.${keyText(key)}`;
    let arbitraries: unknown;
    try {
      arbitraries = suspend(SUSPENDED, askEntry);
    } catch (cause) {
      if (isEmptyChoice(cause)) return undefined;
      throw new Finding(`The function given as ${what} threw this, after the calls above.`, trial.lines, { cause });
    }
    if (arbitraries === undefined) return undefined;
    const arbitrary = argumentList(this.fc, `the result of ${what}`, arbitraries);
    const args = suspend(SUSPENDED, () => draw.take(arbitrary));
    this.#restorers.push(snapshot(args));
    return args;
  }
}
