// Decides when to stop waiting for a call. Unless the user has set a time, no call is accused for being slow.
//
// Where there is a time, a call with no timer or I/O of its own looks stuck at once. Something outside it may still wake
// it, so the first such call gets that time to prove otherwise. Once it has been spent in vain, later calls get only as
// long as any call has been seen to need, which keeps shrinking quick.
import { afterTimer, afterTurn, now, type Cancel } from './clock';
import { Vigil } from './vigil';
import { hasSharedIo, WorkTracker, type Work } from './work';

/** How long a call is waited for by default, where the exploration can go on beside it. */
const DEFAULT_PATIENCE_MS = 1000;
/** How many times longer a call may take while there is work that it may be waiting for. */
const BUSY_FACTOR = 30;
const MARGIN_MS = 20;

/** Whether the pending calls have timers or I/O running. */
export type Activity = 'idle' | 'busy';

/** A wait that was given up. */
export interface Stall {
  readonly activity: Activity;
  /** How long the wait was allowed to be, in milliseconds. It had no limit if the event loop ran dry. */
  readonly limit?: number;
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
  /** Tells the user of a long wait that has no limit. */
  readonly warn: () => void;
}

/** A wait that is being watched. */
export interface Watch {
  readonly cancel: Cancel;
  /** Notes that a call has settled with no help from a later one, even if that was after the wait was given up. */
  readonly noteSettled?: () => void;
}

/** The patience of one exploration. */
export class Patience {
  /** Absent where no wait has a limit, as tracking slows every promise. */
  readonly tracker: WorkTracker | undefined;
  readonly #vigil = new Vigil();
  readonly #longestNeeded = { idle: 0, busy: 0 };
  readonly #spentAccusing = new Set<Activity>();
  readonly #spentGoingOn = new Set<Activity>();

  constructor(
    private readonly milliseconds: number | undefined,
    leavesCallsPending: boolean,
  ) {
    if (milliseconds !== undefined || leavesCallsPending) this.tracker = new WorkTracker();
  }

  /** Has the next call that would be accused get the full time again. */
  renew(): void {
    this.#spentAccusing.clear();
  }

  watch(waiting: Waiting, giveUp: (stall: Stall) => void): Watch {
    const hasLimit = this.milliseconds !== undefined || (this.tracker && !waiting.accuses);
    if (hasLimit) return this.#watchWithLimit(waiting, giveUp);
    return { cancel: this.#vigil.keep(waiting.warn, () => giveUp({ activity: 'idle', isCertain: true })) };
  }

  #watchWithLimit(waiting: Waiting, giveUp: (stall: Stall) => void): Watch {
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
    // Before a call is accused, a timer of the object's own, such as one that flushes a batch, gets its chance to fire.
    const mayBeWoken = (): boolean =>
      !this.tracker?.isTracking || hasSharedIo() || backgroundWork().some(({ isRunning }) => isRunning);
    const factor = activity === 'busy' || (accuses && mayBeWoken()) ? BUSY_FACTOR : 1;
    const limit = factor * (this.milliseconds ?? DEFAULT_PATIENCE_MS);
    return Math.max(limit, this.#shortLimit(activity));
  }

  #shortLimit(activity: Activity): number {
    const needed = this.#longestNeeded[activity];
    return needed || activity === 'busy' ? 2 * needed + MARGIN_MS : 0;
  }
}
