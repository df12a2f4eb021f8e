// Times one compiled workload in this process. Usage: time-calls.mjs FILE refuses|accepts|either [forbid]
import { getHeapStatistics } from 'node:v8';
import { measure } from 'mitata';
import { callsPerRun, checksum, inputs, run, tryBadInput } from './contender.mjs';

const isAsync = run.constructor.name === 'AsyncFunction';

// Thirty drivers queue for the optimising compiler, so the warm-up lasts until runs have stopped getting faster.
for (
  let best = Infinity, improvedAt = performance.now();
  performance.now() - improvedAt < 400 + 3 * Math.min(best, 500);
) {
  const start = performance.now();
  await run(inputs);
  const time = performance.now() - start;
  if (time < best * 0.97) [best, improvedAt] = [time, performance.now()];
}
const { p50, heap } = await measure(isAsync ? async () => await run(inputs) : () => run(inputs), {
  min_cpu_time: 150e6,
  min_samples: 5,
  heap: () => getHeapStatistics().used_heap_size,
});

await tryBadInput();
console.log(JSON.stringify({ ns: p50 / callsPerRun, bytes: heap.min / callsPerRun, checksum }));
