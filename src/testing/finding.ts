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

/** Explains that calls, named as in 'Pool.acquire', did not settle. */
export function stallText(names: readonly string[], { activity, limit }: Stall, isMember: boolean): string {
  const subject = [...new Set(names)].join(' and ');
  const time = `${Math.round(limit)} ms`;
  if (activity === 'busy') {
    return `${subject} did not settle in ${time}, and still had timers or I/O running.\nIf it is only slow, raise patience.`;
  }
  return [
    `${subject} never settled: it had no timer or I/O running, and nothing woke it in ${time}.`,
    ...(isMember ? ['If it is meant to wait for a later call, set concurrency and leave out mustSettle.'] : []),
    'If it waits for something that was started outside the object, raise patience.',
  ].join('\n');
}
