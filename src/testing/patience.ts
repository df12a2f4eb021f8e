// Decides when to stop waiting for a call. A call with no timer or I/O of its own looks stuck at once, but something
// outside it may still wake it, so the first such call gets time to prove otherwise. Once that time has been spent in
// vain, later calls get only as long as any call has been seen to need, which keeps shrinking quick.
import { afterTimer, afterTurn, now, type Cancel } from './clock';
import { hasSharedIo, WorkTracker, type Work } from './work';

const DEFAULT_PATIENCE_MS = 1000;
/** How many times longer a call may take while there is work that it may be waiting for. */
const BUSY_FACTOR = 30;
const MARGIN_MS = 20;

/** Whether the pending calls have timers or I/O running. */
export type Activity = 'idle' | 'busy';

/** A wait that was given up. */
export interface Stall {
  readonly activity: Activity;
  /** How long the wait was allowed to be, in milliseconds. */
  readonly limit: number;
  /** Whether the full time was given. If not, a replay must confirm it. */
  readonly isCertain: boolean;
}

/** What is being waited for. */
export interface Waiting {
  readonly pendingWork: () => Work[];
  /** What calls that have ended, and the constructor, left running. */
  readonly backgroundWork: () => Work[];
  /** Whether giving up fails the exploration, rather than lets it go on. */
  readonly accuses: boolean;
}

/** A wait that is being watched. */
export interface Watch {
  readonly cancel: Cancel;
  /** Notes that a call has settled with no help from a later one, even if that was after the wait was given up. */
  readonly noteSettled: () => void;
}

/** The patience of one exploration. */
export class Patience {
  readonly tracker = new WorkTracker();
  readonly #longestNeeded = { idle: 0, busy: 0 };
  readonly #spentAccusing = new Set<Activity>();
  readonly #spentGoingOn = new Set<Activity>();

  constructor(private readonly milliseconds = DEFAULT_PATIENCE_MS) {}

  /** Has the next call that would be accused get the full time again. */
  renew(): void {
    this.#spentAccusing.clear();
  }

  watch(waiting: Waiting, giveUp: (stall: Stall) => void): Watch {
    const spent = waiting.accuses ? this.#spentAccusing : this.#spentGoingOn;
    let phase: { readonly activity: Activity; readonly since: number } | undefined;

    const look = (): void => {
      const activity = waiting.pendingWork().some(({ isRunning }) => isRunning) ? 'busy' : 'idle';
      if (phase?.activity !== activity) phase = { activity, since: now() };
      const isCertain = !spent.has(activity);
      const limit = isCertain ? this.#fullLimit(activity, waiting) : this.#shortLimit(activity);
      if (now() - phase.since < limit) {
        // After a pause of the whole process, the timers and I/O that are due go first.
        cancel = afterTimer(() => (cancel = afterTurn(look)));
        return;
      }
      spent.add(activity);
      giveUp({ activity, limit, isCertain });
    };
    let cancel = afterTurn(look);

    const noteSettled = (): void => {
      if (!phase) return;
      const { activity, since } = phase;
      this.#longestNeeded[activity] = Math.max(this.#longestNeeded[activity], now() - since);
    };
    return { cancel: () => cancel(), noteSettled };
  }

  #fullLimit(activity: Activity, { accuses, backgroundWork }: Waiting): number {
    const mayBeBusy = activity === 'busy' || (accuses && (!this.tracker.isTracking || hasSharedIo()));
    const longest = this.milliseconds * BUSY_FACTOR;
    // A timer of the object's own, such as one that flushes a batch, gets its chance to fire.
    const delay = Math.max(0, ...backgroundWork().map(({ longestDelay }) => longestDelay));
    const limit = mayBeBusy ? longest : Math.min(this.milliseconds + delay, longest);
    return Math.max(limit, this.#shortLimit(activity));
  }

  #shortLimit(activity: Activity): number {
    const needed = this.#longestNeeded[activity];
    return needed || activity === 'busy' ? 2 * needed + MARGIN_MS : 0;
  }
}
