// The compiled workload that this process is to time, from its arguments: FILE refuses|accepts|either [forbid]
import { pathToFileURL } from 'node:url';

const [file, badInput, forbid] = process.argv.slice(2);

// Node's flag for this would stop mitata too, which builds its timing loop from a string by another route.
if (forbid) {
  const { prototype } = Function;
  globalThis.Function = function () {
    throw new EvalError('Code generation from strings disallowed for this context');
  };
  Function.prototype = prototype;
}

const workload = await import(pathToFileURL(file));
export const { run } = workload;

let seed = 1;
export const inputs = Int32Array.from({ length: 500 }, () => 3 + ((seed = (seed * 48271) % 2147483647) % 100));
export const callsPerRun = workload.callsPerInput * inputs.length;
export const checksum = await run(inputs);

/** A contender that checks nothing must not pass for a fast one. Call this last, as a failure disturbs the timing. */
export async function tryBadInput() {
  const refuses = await (async () => run(Int32Array.of(-1)))().then(
    () => false,
    () => true,
  );
  if (badInput !== 'either' && refuses !== (badInput === 'refuses'))
    throw new Error(`${file} should be one that ${badInput} -1`);
}
