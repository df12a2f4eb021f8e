// Usage: unawaited.cjs HOST. Prints what a faulty call meets on an object after a call whose promise nothing awaits.
if (process.argv[2] !== 'node') delete process.getBuiltinModule;
if (process.argv[2] === 'old engine') delete globalThis.FinalizationRegistry;
const { invariant } = require('ts-proviso');
const { errorOf } = require('./tank.cjs');

const Pool = invariant((self) => self.isWhole)(
  class {
    isWhole = true;
    pass(promise) {
      return promise;
    }
    // A member is warned of only once.
    first() {
      this.isWhole = false;
    }
    second() {
      this.isWhole = false;
    }
    third() {
      this.isWhole = false;
    }
  },
);
const pool = new Pool();
const turn = () => new Promise(setImmediate);

function outcomeOf(method) {
  let outcome = 'nothing';
  console.warn = () => (outcome = 'warning');
  if (errorOf(() => pool[method]())) outcome = 'violation';
  pool.isWhole = true;
  return outcome;
}

(async () => {
  const held = {};
  held.promise = pool.pass(new Promise((resolve) => (held.resolve = resolve)));
  const reference = new WeakRef(held.promise);
  await turn();
  const whilePending = outcomeOf('first');
  held.resolve();
  const afterwards = outcomeOf('second');
  held.promise = held.resolve = undefined;
  await turn();
  globalThis.gc();
  const isKept = !!reference.deref();
  console.log(JSON.stringify({ whilePending, afterwards, onceCollected: outcomeOf('third'), isKept }));
})();
