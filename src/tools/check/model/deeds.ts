import type { Deed } from '../state/records';
import type { Run } from '../state/run';

/** Notes what the code being checked does itself, from which a call that is sure to fail can be written out. */
export function noteDeed(run: Run, what: Omit<Deed, 'path' | 'time' | 'heapTime'>): Deed {
  const deed = { ...what, path: run.path, time: run.occurrences.length, heapTime: run.heap.log.length };
  if (run.frame.node === run.setup.root && !run.frame.isSuspended) run.deeds.push(deed);
  return deed;
}
