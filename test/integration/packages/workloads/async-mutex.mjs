import { Mutex, Semaphore, tryAcquire, withTimeout } from 'async-mutex';

const turn = () => new Promise((resolve) => setImmediate(resolve));
const workers = (work) => Promise.all([0, 1, 2, 3].map(work));

const mutex = new Mutex();
const order = [];
let balance = 0;
await workers(async (worker) => {
  for (let round = 0; round < 100; round++) {
    await mutex.runExclusive(async () => {
      const before = balance;
      await turn();
      balance = before + 1;
      order.push(worker);
    });
  }
});
console.log(balance, order.join(''));

const semaphore = new Semaphore(3);
let [held, most] = [0, 0];
await workers(async (worker) => {
  const weight = 1 + (worker % 2);
  for (let round = 0; round < 50; round++) {
    await semaphore.acquire(weight);
    most = Math.max(most, (held += weight));
    await turn();
    held -= weight;
    semaphore.release(weight);
  }
});
console.log(most, semaphore.getValue());

const release = await mutex.acquire();
console.log(await tryAcquire(mutex).acquire().catch(String));
console.log(await withTimeout(mutex, 5).acquire().catch(String));
const waiting = mutex.acquire().catch(String);
mutex.cancel();
console.log(await waiting);
release();
await mutex.waitForUnlock();
console.log(mutex.isLocked());
