// Usage: own-promise.cjs HOW. Prints what becomes of a rejection that a plain method on a checked object returns.
const { invariant } = require('ts-proviso');

const events = [];
const handle = (promise) => (promise.catch(() => events.push('handled')), promise);
process.on('unhandledRejection', () => events.push('unhandled'));
process.on('rejectionHandled', () => {});
process.on('exit', () => console.log(JSON.stringify(events)));

const store = new (invariant(() => true)(
  class {
    save(inBody = (promise) => promise) {
      return inBody(Promise.resolve().then(() => Promise.reject(new Error('disk full'))));
    }
    saveAll() {
      return this.save();
    }
  },
))();

({
  ignored: () => store.saveAll(),
  'passed on': async () => store.save(),
  'handled by the body': () => store.save(handle),
  'handled by the caller': () => handle(store.saveAll()),
  'handled late': () => setTimeout(handle, 0, store.save()),
})[process.argv[2]]();
