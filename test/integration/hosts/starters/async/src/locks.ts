// Correct methods that change their object under a lock. It prints how each ends, and any warning.
import { Mutex } from 'async-mutex';
import pLimit from 'p-limit';
import pLimit3 from 'p-limit-3';
import { invariant } from 'ts-proviso';

type Lock = (task: () => Promise<void>) => Promise<void>;

@invariant((self) => self.cash + self.saved === 100)
class Wallet {
  cash = 100;
  saved = 0;

  constructor(private readonly lock: Lock) {}
  take() {
    this.cash--;
  }
  give() {
    this.saved++;
  }
  move() {
    return this.lock(async () => {
      this.take();
      await null;
      this.give();
    });
  }
  async moveAsync() {
    return this.lock(async () => {
      this.take();
      await new Promise(setImmediate);
      this.give();
    });
  }
}

const mutex = new Mutex();
async function main() {
  for (const lock of [pLimit(1), pLimit3(1), mutex.runExclusive.bind(mutex)]) {
    const wallet = new Wallet(lock);
    for (const method of ['move', 'moveAsync'] as const) await Promise.all([1, 2, 3].map(() => wallet[method]()));
    console.log(wallet.saved);
  }
}
void main();
