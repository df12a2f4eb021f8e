import type { Arbitrary } from 'fast-check';
import { suspend, SUSPENDED } from '../settings/suspension';
import { render } from '../violations/render';
import type { FastCheck } from './fast-check';
import { Finding } from './finding';
import { listen, violationBehind } from './listen';
import { Patience } from './patience';
import { blindSpot, nameOf } from './readiness';
import { reproduction } from './reproduction';
import { runScript, type Script } from './script';
import { snapshot } from './snapshot';
import type { Counts } from './tallies';
import { Trial } from './trial';
import type { RunOptions } from './types';

/** What to explore, whether a class or a function. */
export interface Search<Input> {
  readonly inputs: Arbitrary<Input>;
  readonly play: (trial: Trial, input: Input) => Script;
  /** Those that `play` keeps. */
  readonly counts: readonly Counts[];
  /** Whether some arguments are taken from the object. */
  readonly drawsArguments?: boolean;
  /** Whether `play` may go on while a call is pending. */
  readonly leavesCallsPending?: boolean;
}

/** Refuses to go on where a broken contract would not be noticed. Assertions and other classes follow the globals. */
export function demandChecks(target: Function): void {
  const reason = blindSpot('invariant') ?? blindSpot('invariant', target);
  if (reason) throw new Error(`explore(${nameOf(target)}) needs every check on, but ${reason}.`);
}

/** Runs trials until one fails, then shrinks and reports it. */
export async function search<Input>(
  fc: FastCheck,
  target: Function,
  options: RunOptions,
  { inputs, play, counts, drawsArguments, leavesCallsPending = false }: Search<Input>,
): Promise<void> {
  const { seed, runs } = options;
  const patience = new Patience(options.patience, leavesCallsPending);
  const warn = (longWait: Finding): void => warnOf(fc, `explore(${nameOf(target)}) is still waiting:`, longWait);
  /** The last failure that needs no confirming. */
  let certain: Finding | undefined;

  const run = async (input: Input, isReplay = false): Promise<void> => {
    const trial = new Trial(patience, warn, isReplay);
    const restore = snapshot(input);
    try {
      await listen(trial.heard, () => runScript(play(trial, input)));
    } catch (error) {
      if (error instanceof Finding && error.stall?.isCertain !== false) certain = error;
      throw error;
    } finally {
      restore();
    }
    demandChecks(target);
  };

  try {
    const property = fc.asyncProperty(inputs, (input) => run(input));
    // An option that is present but undefined would override fast-check's global one.
    const result = await fc.check(property, { ...(seed !== undefined && { seed }), ...(runs && { numRuns: runs }) });
    const title = `explore(${nameOf(target)}) failed with seed ${result.seed}:`;
    if (result.failed) {
      const shrunk = result.errorInstance;
      if (!(shrunk instanceof Finding)) throw shrunk ?? new Error(fc.defaultReportMessage(result));
      if (shrunk === certain && !drawsArguments) throw report(fc, title, shrunk, shrunk);
      patience.renew();
      const replayed = await run(result.counterexample![0], true).catch((error: unknown) => error);
      if (replayed instanceof Finding) throw report(fc, title, replayed, shrunk);
      throw report(fc, title, certain!, certain!, shrunk === certain ? NOT_REPEATABLE : '');
    }
    const neglect = counts.map((each) => each.neglect).find(Boolean);
    if (neglect) throw new Error(`${title} ${neglect}.`);
  } finally {
    patience.tracker?.stop();
  }
}

const NOT_REPEATABLE = '\nThe same calls passed when they were made again, so this depends on timing or chance.';

function report(fc: FastCheck, title: string, finding: Finding, otherRun: Finding, note = ''): Error {
  const code = reproduction(finding.lines, otherRun.lines, fc.stringify).join('\n').replace(/^/gm, '  ');
  const isCrash = 'cause' in finding && !violationBehind(finding.cause);
  const what = `${isCrash ? `${errorText(finding.cause)}\n` : ''}${finding.message}${note}`;
  return new Error(`${title}\n\n${code}\n\n${what}`, 'cause' in finding ? { cause: finding.cause } : {});
}

function warnOf(fc: FastCheck, title: string, longWait: Finding): void {
  let text = `${title} ${longWait.message}`;
  try {
    text = suspend(SUSPENDED, () => report(fc, title, longWait, longWait).message);
  } catch {
    // An argument cannot be printed. The program may well be correct, so that must not end it.
  }
  console.warn(`ts-proviso: ${text}`);
}

function errorText(error: unknown): string {
  return typeof (error as Error | undefined)?.message === 'string' ? String(error) : `Thrown: ${render(error)}`;
}
