// Times a workload whose objects are all short-lived. Usage: time-program.mjs FILE refuses|accepts|either [forbid]
// mitata collects garbage before it measures. With no object left, that throws the optimised code away too.
import { callsPerRun, checksum, inputs, run, tryBadInput } from './contender.mjs';

/** Long enough to include its share of garbage collection. */
const BATCH_MS = 10;
/** Timing ends when no batch has been clearly faster for this long. */
const SETTLED_MS = 1000;

function timeBatch() {
  const start = performance.now();
  let runs = 0;
  for (; performance.now() - start < BATCH_MS; runs++) run(inputs);
  return (performance.now() - start) / runs;
}

let best = Infinity;
for (let improvedAt = performance.now(); performance.now() - improvedAt < SETTLED_MS;) {
  const time = timeBatch();
  if (time < best * 0.97) improvedAt = performance.now();
  best = Math.min(best, time);
}

await tryBadInput();
console.log(JSON.stringify({ ns: (best * 1e6) / callsPerRun, checksum }));
