import type { Arbitrary } from 'fast-check';
import { render } from '../violations/render';
import type { FastCheck } from './fast-check';
import { listen, violationBehind } from './listen';
import { blindSpot, nameOf } from './readiness';
import { reproduction } from './reproduction';
import { snapshot } from './snapshot';
import { Finding, Trial } from './trial';
import type { RunOptions, Tally } from './types';

/** What to explore, whether a class or a function. */
export interface Search<Input> {
  readonly inputs: Arbitrary<Input>;
  readonly play: (trial: Trial, input: Input) => Promise<void>;
  /** The tallies that `play` keeps, by the name to report. */
  readonly tallies: [name: string, tally: Tally][];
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
  { seed, runs }: RunOptions,
  { inputs, play, tallies }: Search<Input>,
): Promise<void> {
  const property = fc.asyncProperty(inputs, async (input) => {
    const trial = new Trial();
    const restore = snapshot(input);
    await listen(trial.heard, () => play(trial, input)).finally(restore);
    demandChecks(target);
  });
  // An option that is present but undefined would override fast-check's global one.
  const result = await fc.check(property, { ...(seed !== undefined && { seed }), ...(runs && { numRuns: runs }) });
  const title = `explore(${nameOf(target)})`;

  if (result.failed) {
    const finding = result.errorInstance;
    if (!(finding instanceof Finding)) throw finding ?? new Error(fc.defaultReportMessage(result));
    const code = reproduction(finding.lines, fc.stringify).join('\n').replace(/^/gm, '  ');
    const isCrash = 'cause' in finding && !violationBehind(finding.cause);
    const what = `${isCrash ? `${errorText(finding.cause)}\n` : ''}${finding.message}`;
    const message = `${title} failed with seed ${result.seed}:\n\n${code}\n\n${what}`;
    throw new Error(message, 'cause' in finding ? { cause: finding.cause } : {});
  }

  const [name, idle] = tallies.find(([, { ran }]) => !ran) ?? [];
  if (!idle) return;
  const problem = idle.refused
    ? `never got past its precondition, in ${idle.refused} tries. Give it arbitraries that can satisfy it`
    : 'was never tried. Raise runs or maxCalls';
  throw new Error(`${title} failed with seed ${result.seed}: ${name} ${problem}.`);
}

function errorText(error: unknown): string {
  return typeof (error as Error | undefined)?.message === 'string' ? String(error) : `Thrown: ${render(error)}`;
}
