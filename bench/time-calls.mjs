// Times one compiled workload in this process. Usage: time-calls.mjs FILE refuses|accepts|either [forbid]
import { getHeapStatistics } from 'node:v8';
import { pathToFileURL } from 'node:url';
import { measure } from 'mitata';

const [file, badInput, forbid] = process.argv.slice(2);

// Node's flag for this would stop mitata too, which builds its timing loop from a string by another route.
if (forbid) {
  const { prototype } = Function;
  globalThis.Function = function () {
    throw new EvalError('Code generation from strings disallowed for this context');
  };
  Function.prototype = prototype;
}

const { run, callsPerInput } = await import(pathToFileURL(file));

let seed = 1;
const inputs = Int32Array.from({ length: 500 }, () => 3 + ((seed = (seed * 48271) % 2147483647) % 100));
const checksum = await run(inputs);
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

// Last, so that the failure does not disturb the timing: a contender that checks nothing must not pass for a fast one.
const refuses = await (async () => run(Int32Array.of(-1)))().then(
  () => false,
  () => true,
);
if (badInput !== 'either' && refuses !== (badInput === 'refuses'))
  throw new Error(`${file} should be one that ${badInput} -1`);

const calls = callsPerInput * inputs.length;
console.log(JSON.stringify({ ns: p50 / calls, bytes: heap.min / calls, checksum }));
