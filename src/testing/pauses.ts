// Under `concurrency`, what happens between one call and the next.
import type { Arbitrary } from 'fast-check';
import type { Call } from './call';
import type { FastCheck } from './fast-check';
import type { Script } from './script';
import type { Trial } from './trial';

/** Waiting for this call or for the oldest pending one, a turn of the timers, or a number of microtasks. */
export type Pause = 'this call' | 'oldest call' | 'timer' | number;

// A pause shrinks towards the first, so a report overlaps only the calls that it must. Repeats add weight.
const PAUSES: Pause[] = ['this call', 0, 0, 0, 0, 0, 'oldest call', 1, 2, 3, 4, 5, 6, 8, 12, 'timer', 'this call'];

export function pauses(fc: FastCheck): Arbitrary<Pause> {
  return fc.nat(PAUSES.length - 1).map((index) => PAUSES[index]!);
}

export function* pauseAfter(trial: Trial, call: Call, pause: Pause): Script {
  if (pause === 'timer') return yield* trial.awaitTimer();
  if (typeof pause === 'number') return pause ? yield* trial.awaitMicrotasks(pause) : undefined;
  const awaited = pause === 'this call' ? call : trial.pending[0];
  if (awaited && !awaited.hasEnded) yield* trial.awaitAny([awaited], false);
}
