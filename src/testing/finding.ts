import type { Line } from './lines';
import type { Stall } from './patience';

/** What a trial found, and the calls that led there. */
export class Finding extends Error {
  /** Set if it is a call that did not settle. */
  readonly stall: Stall | undefined;

  constructor(
    message: string,
    readonly lines: readonly Line[],
    options?: ErrorOptions & { readonly stall?: Stall },
  ) {
    super(message, options);
    this.stall = options?.stall;
  }
}

const together = (names: readonly string[]): string => [...new Set(names)].join(' and ');

/** Explains a long wait that goes on. */
export function longWaitText(names: readonly string[]): string {
  return `${together(names)} may be stuck, or only slow. To have a stuck call fail, with the shortest sequence, set patience.`;
}

/** Explains that calls, named as in 'Pool.acquire', did not settle. */
export function stallText(names: readonly string[], { activity, limit }: Stall, isMember: boolean): string {
  const subject = together(names);
  const ifMeant = isMember
    ? ['If it is meant to wait for a later call, set concurrency and leave out mustSettle.']
    : [];
  if (limit === undefined) {
    return [`${subject} never settled: nothing was left to run that could wake it.`, ...ifMeant].join('\n');
  }
  const time = `${Math.round(limit)} ms`;
  if (activity === 'busy') {
    return `${subject} did not settle in ${time}, and still had timers or I/O running.\nIf it is only slow, raise patience.`;
  }
  return [
    `${subject} never settled: it had no timer or I/O running, and nothing woke it in ${time}.`,
    ...ifMeant,
    'If it waits for something that was started outside the object, raise patience.',
  ].join('\n');
}
