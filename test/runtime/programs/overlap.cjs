// Usage: overlap.cjs [without]. Prints what an outside call, and a pending call's own, meet on a broken object.
const hooks = require('node:async_hooks');

if (process.argv[2] === 'without') delete process.getBuiltinModule;
const { invariant } = require('ts-proviso');
const { errorOf } = require('./tank.cjs');

const { enterWith, disable } = hooks.AsyncLocalStorage.prototype;
let isStorageInUse = false;
Object.assign(hooks.AsyncLocalStorage.prototype, {
  enterWith(store) {
    isStorageInUse = true;
    enterWith.call(this, store);
  },
  disable() {
    isStorageInUse = false;
    disable.call(this);
  },
});

const outcomeOf = (call) => {
  let outcome = 'nothing';
  console.warn = () => (outcome = 'warning');
  return errorOf(call) ? 'violation' : outcome;
};

const Pool = invariant((self) => self.free >= 0)(
  class {
    free = 0;
    async borrow() {
      this.free--;
      await this.rest();
      const own = outcomeOf(() => this.peek());
      this.free++;
      return own;
    }
    async rest() {}
    peek() {}
    look() {}
  },
);

(async () => {
  const pool = new Pool();
  pool.look();
  const storage = [isStorageInUse];
  const borrowing = pool.borrow();
  storage.push(isStorageInUse);
  const outside = outcomeOf(() => pool.look());
  const own = await borrowing;
  await new Promise((resolve) => setTimeout(resolve, 100));
  console.log(JSON.stringify({ outside, own, storage: [...storage, isStorageInUse] }));
})();
