// Tells outside calls from nested ones on its own, from within the checks, and notes each that the invariant missed.
import { AsyncLocalStorage } from 'node:async_hooks';

const EXEMPT = ['toString', 'toJSON', 'valueOf', 'dispose', Symbol.dispose, Symbol.asyncDispose];

const makers = new AsyncLocalStorage();
const checked = new WeakSet();
/** The objects whose outside call has ended, and that have not been checked since. */
const owed = new Map();
const missed = new Set();
let lastChecked;
let outsideCalls = 0;

process.on('exit', () => console.error(JSON.stringify({ outsideCalls, missed: [...missed, ...owed.values()] })));

export function holds(self) {
  checked.add(self);
  owed.delete(self);
  lastChecked = self;
  return true;
}

function observe(self, name, isDue, run) {
  const chain = (makers.getStore() ?? []).filter(({ hasEnded }) => !hasEnded);
  // An object is first checked when its construction ends.
  const isOutside = () => isDue && checked.has(self) && !chain.some((call) => call.self === self && !call.hasEnded);
  if (isOutside()) {
    outsideCalls++;
    if (lastChecked !== self) missed.add(`on entry to ${name}`);
  }
  lastChecked = undefined;

  const call = { self, hasEnded: false };
  const end = () => {
    call.hasEnded = true;
    if (owed.has(self)) missed.add(owed.get(self));
    if (isOutside()) owed.set(self, `on exit from ${name}`);
  };
  let result;
  try {
    return (result = makers.run([...chain, call], run));
  } finally {
    if (result instanceof Promise && isDue) result.then(end, end);
    else end();
  }
}

function observing(original, key, isDue) {
  return function (...args) {
    const name = `${this?.constructor.name}.${String(key)}`;
    const result = observe(this, name, isDue, () => original.apply(this, args));
    if (original[Symbol.toStringTag] !== 'GeneratorFunction') return result;
    const resumptions = ['next', 'return', 'throw'].map((method) => [
      method,
      (sent) => observe(this, `${name}'s ${method}`, isDue, () => result[method](sent)),
    ]);
    return Object.assign(Object.create(result), Object.fromEntries(resumptions));
  };
}

/** A member decorator for either mode. */
export function observed(target, context, descriptor) {
  const key = descriptor ? context : context.name;
  const isDue = !EXEMPT.includes(key) && !context.private;
  if (!descriptor) return observing(target, key, isDue && context.kind !== 'getter');
  const parts = ['value', 'get', 'set'].filter((part) => descriptor[part]);
  const wrapped = parts.map((part) => [part, observing(descriptor[part], key, isDue && part !== 'get')]);
  return { ...descriptor, ...Object.fromEntries(wrapped) };
}
