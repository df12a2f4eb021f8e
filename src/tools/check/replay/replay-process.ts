// The process in which counterexamples run. Its argument is the folder of the library's build.
import type * as Library from '../../../index';
import { serve } from '../subprocess';
import { Inputs } from './inputs';
import { DECLARED, type Program, type Result, WATCH } from './protocol';
import { Realm } from './realm';

/** Passes of loops and calls of functions. A count ends endless code at the same point on any machine. */
const MAX_STEPS = 5_000_000;
const MAX_TIMERS = 1000;

/** A method that is inherited from a class without contracts goes by the subclass's name. */
const memberIn = (target: string): string => target.replace(/^[^.[]*(?=[.[])/, '');

async function replay({ modules, names, code, globals, draws, expected }: Program): Promise<Result> {
  const realm = new Realm(process.argv[2]!, modules);
  let hasFailed = false;
  let steps = 0;
  let result: Result | undefined;
  realm.define(WATCH, {
    step: () => ++steps > MAX_STEPS && realm.abandon('too many steps'),
    value: (value: unknown): unknown => ((hasFailed = !value), value),
    predicate: (predicate: Function) =>
      function (this: unknown, ...args: unknown[]): unknown {
        hasFailed = true;
        const answer: unknown = predicate.apply(this, args);
        hasFailed = !answer;
        return answer;
      },
  });
  try {
    const { configure } = realm.entry('index') as unknown as typeof Library;
    realm.entry('guards');
    const inputs = new Inputs(realm, draws);
    realm.watchForMissing(globals);
    const values = Object.entries(names).map(
      ([name, file]) => (realm.file(file)[DECLARED] as Record<string, unknown>)[name],
    );
    // Pasted code comes too late to fix what a module reads as it loads.
    if (inputs.setUp.size > 0) realm.abandon('chance or the clock was read too early');
    // Only the first violation counts.
    const onViolation = ({ kind, target }: Library.ContractViolation): void => {
      const isIt =
        kind === expected.kind &&
        memberIn(target) === memberIn(expected.target ?? target) &&
        (hasFailed || !expected.isWatched);
      result ??= { isBroken: isIt && !realm.isVoid, setUp: [...inputs.setUp] };
    };
    configure({ level: 'all', onViolation });
    let hasEnded = false;
    const run = realm.evaluate<(...values: unknown[]) => Promise<void>>(
      `async (${Object.keys(names).join()}) => {${code}\n}`,
    );
    const end = (): void => void (hasEnded = true);
    run(...values).then(end, end);
    // A call that is not awaited is refused by a rejection.
    await new Promise(setImmediate);
    for (let timers = 0; !hasEnded && !result && timers < MAX_TIMERS && inputs.runNextTimer(); timers++)
      await new Promise(setImmediate);
  } catch {
    // If it was a violation, `onViolation` has seen it.
  }
  // Whatever it has left running ends at its next step.
  steps = MAX_STEPS;
  return result ?? { isBroken: false, setUp: [] };
}

// What an earlier replay left running may fail at any time.
process.on('unhandledRejection', () => {}).on('uncaughtException', () => {});
serve<Program, Result>(async () => replay);
