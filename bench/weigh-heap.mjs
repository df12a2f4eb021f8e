// Weighs the heap between batches of short-lived objects and classes. Usage: weigh-heap.mjs FILE
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const { define } = await import(pathToFileURL(process.argv[2]));

async function weigh() {
  // The engine's cache of compiled strings lets go of an entry only after several collections.
  for (let round = 0; round < 10; round++) {
    await setImmediate();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

async function batches(count, use) {
  const weights = [await weigh()];
  while (weights.length < 4) {
    for (let at = 0; at < count; at++) use();
    weights.push(await weigh());
  }
  return weights;
}

const Counter = define();
console.log(
  JSON.stringify({
    '1,000,000 objects a batch': await batches(1e6, () => new Counter().add(1)),
    '10,000 classes a batch': await batches(1e4, () => new (define())().add(1)),
  }),
);
