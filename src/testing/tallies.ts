import type { Call } from './call';
import type { Tally } from './types';

/** What became of the calls of one member, over all trials. */
export class Counts {
  ran = 0;
  refused = 0;
  skipped = 0;
  unsettled = 0;

  constructor(readonly name: string) {}

  get tally(): Tally {
    return { ran: this.ran, refused: this.refused };
  }

  /** Counts a call, or a refusal where there is none, and hands it on. */
  add(call: Call | undefined): Call | undefined {
    this[call ? 'ran' : 'refused']++;
    return call;
  }

  /** Why the member went untested, if it did. */
  get neglect(): string | undefined {
    const { name, ran, refused, skipped, unsettled } = this;
    if (ran > unsettled) return undefined;
    if (ran)
      return `${name} never settled, in ${ran} calls. List a member that lets it, or raise concurrency or patience`;
    if (refused) {
      return `${name} never got past its precondition, in ${refused} tries. Give it arbitraries that can satisfy it`;
    }
    if (skipped) return `${name} was skipped all ${skipped} times, as its entry in calls had nothing to choose from`;
    return `${name} was never tried. Raise runs or maxCalls`;
  }
}
