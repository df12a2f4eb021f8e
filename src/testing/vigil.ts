// Waits for a call however long it takes, as a slow one is no fault. A long wait gets a warning, since a test runner
// keeps the event loop alive, and would end a stuck call with a timeout that names nothing.
import { afterDelay, afterTurn, now, type Cancel } from './clock';
import { afterLoopRunsDry } from './dry-loop';

const LONG_WAIT_MS = 1000;

/** The waits without a deadline of one exploration. */
export class Vigil {
  /** It grows past what calls have been seen to need, so a slow class is not warned of on each call. */
  #longWait = LONG_WAIT_MS;
  #hasBeenDry = false;

  /** Calls `giveUp` only if nothing is left that could end the wait. */
  keep(warn: () => void, giveUp: () => void): Cancel {
    const since = now();
    let hasWarned = false;
    const warnOnce = (): void => {
      if (!hasWarned && !this.#hasBeenDry) warn();
      hasWarned = true;
    };
    const onDry = (): void => {
      this.#hasBeenDry = true;
      giveUp();
    };
    // Most calls end within the turn, and need neither of these.
    const cancels = [
      afterTurn(() => cancels.push(afterDelay(this.#longWait, warnOnce), afterLoopRunsDry(onDry, warnOnce))),
    ];
    return () => {
      for (const cancel of cancels) cancel();
      this.#longWait = Math.max(this.#longWait, 2 * (now() - since));
    };
  }
}
