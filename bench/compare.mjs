import { inProcess } from './harness.mjs';

/**
 * The nanoseconds that each entrant's `file` takes, as the fastest of several processes: a shared host's slow spells
 * only ever add time. Rounds alternate between entrants, which must all compute the same. `script` times
 * one of them, and `more` are further arguments for it.
 */
export function fastestTimes(title, entrants, rounds, { script = 'time-program.mjs', more = [] } = {}) {
  const runs = Array.from({ length: rounds }, () =>
    entrants.map(({ file, badInput }) => inProcess(script, [file, badInput, ...more])),
  );
  const checksums = new Set(runs.flat().map(({ checksum }) => checksum));
  if (checksums.size !== 1) throw new Error(`The contenders of "${title}" computed different results.`);
  return entrants.map((_, at) => Math.min(...runs.map((round) => round[at].ns)));
}
