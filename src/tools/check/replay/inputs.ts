// Chance and the clock are inputs of a replay. Those that it reads are written into the code to paste.
import type { Program } from './protocol';
import type { Realm } from './realm';

/** Any day will do, where the search has not chosen one. */
const DEFAULTS = { 'Math.random': 0.5, 'Date.now': Date.UTC(2025, 0, 1), 'performance.now': 0 };

export class Inputs {
  /** The statements that fix what has been read. */
  readonly setUp = new Set<string>();
  readonly #timers = new Map<object, { readonly due: number; readonly run: () => void }>();
  #time = 0;

  constructor(realm: Realm, draws: Program['draws']) {
    const values = { ...DEFAULTS, ...draws };
    const source = (name: keyof typeof DEFAULTS) => (): number => {
      this.setUp.add(`${name} = () => ${values[name]};`);
      return values[name];
    };
    const now = values['Date.now'];
    const construct = (real: DateConstructor, args: unknown[], target: Function): object => {
      const code = `(real, args) => Reflect.construct(real, args.length > 0 ? args : [${now}])`;
      if (args.length === 0) this.setUp.add(`globalThis.Date = new Proxy(Date, { construct: ${code} });`);
      return Reflect.construct(real, args.length > 0 ? args : [now], target) as object;
    };
    const [math, date] = realm.evaluate<[Math, DateConstructor]>('[Math, Date]');
    math.random = source('Math.random');
    date.now = source('Date.now');
    realm.define('Date', new Proxy(date, { construct, apply: () => realm.abandon('Date() is not fixed') }));
    const performance = { now: source('performance.now') };
    realm.define(
      'performance',
      new Proxy(performance, { get: (it, key) => (key === 'now' ? it.now : realm.abandon('no performance')) }),
    );
    realm.define('queueMicrotask', queueMicrotask);
    realm.define('setTimeout', (run: Function, delay = 0, ...args: unknown[]) =>
      this.#schedule(realm, () => run(...args), delay),
    );
    realm.define('clearTimeout', (timer: object) => void this.#timers.delete(timer));
  }

  /** Runs the timer that is due first, without waiting for it. Says whether there was one. */
  runNextTimer(): boolean {
    const [next] = [...this.#timers].sort(([, a], [, b]) => a.due - b.due);
    if (!next) return false;
    this.#timers.delete(next[0]);
    this.#time = next[1].due;
    next[1].run();
    return true;
  }

  #schedule(realm: Realm, run: () => void, delay: number): object {
    // A timer is a number in a browser, and an object in Node.
    const timer = new Proxy({}, { get: () => realm.abandon('a timer is not a real one') });
    this.#timers.set(timer, { due: this.#time + Math.max(1, Number(delay) || 0), run });
    return timer;
  }
}
