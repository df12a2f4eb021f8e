const { configure, ensures, invariant, requires } = require('ts-proviso');
const { nullChecked } = require('ts-proviso/emitted');
const { decorate } = require('./tank.cjs');

const events = [];
const logged = (promise) => (promise.catch(() => events.push('logged')), promise);
const logging = (_, __, { value }) => ({
  value() {
    return logged(value.call(this));
  },
});

class Store {
  save() {
    return logged(Promise.reject(new Error('disk full')));
  }
  async load() {
    throw new Error('no such file');
  }
  close() {}
}

({
  'a postcondition'() {
    decorate(
      Store,
      'save',
      ensures(() => true),
    );
    new Store().save();
  },
  'a null check'() {
    decorate(Store, 'save', nullChecked([], true));
    new Store().save();
  },
  'a wrapped async method'() {
    decorate(Store, 'load', logging);
    new (invariant(() => true)(Store))().load();
  },
  'a handler'() {
    configure({ mode: 'observe', onViolation: () => Promise.reject(new Error('log service down')) });
    decorate(
      Store,
      'close',
      requires(() => false),
    );
    new Store().close();
  },
})[process.argv[2]]();
setTimeout(() => console.log(JSON.stringify([...events, 'alive'])), 10);
