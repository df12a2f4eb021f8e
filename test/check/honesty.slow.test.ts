// Claims that can be broken, each in a way that a careless checker would miss.
import { testVerdicts } from './verdicts';

const counter = (members: string, decorators = '@contracted') => `
  ${decorators}
  export class Counter {
    count = 0;
    @ensures(nonNegative) // unproved
    read(): number { return this.count; }
    ${members}
  }`;

testVerdicts({
  'with nothing to break it, the claim is proved': counter('add() { this.count++; }').replace('unproved', 'proved'),
  'a write from outside': `${counter('')}; export const spoil = (it: Counter) => { it.count = -1; };`,
  'a write through Object.assign': `${counter('')}; export const spoil = (it: Counter) => Object.assign(it, { count: -1 });`,
  'a write by a computed key': counter(`set(key: 'count') { this[key] = -1; }`),
  'a write by destructuring': counter(`set(from: { count: number }) { ({ count: this.count } = from); }`),
  'a write by a static method': counter('static spoil(it: Counter) { it.count = -1; }'),
  'a write to another instance': counter('spoil(other: Counter) { other.count = -1; }'),
  'a write through an alias of this': counter(
    'spoil() { const self = this; return function () { self.count = -1; }; }',
  ),
  'a write by an arrow in a field': counter('spoil = () => { this.count = -1; };'),
  'a write by a timer': counter('later(defer: (work: () => void) => void) { defer(() => this.count--); }'),
  'a write by a private method that is handed out': counter(
    'handler() { return this.spoil.bind(this); } private spoil() { this.count = -1; }',
  ),
  'a write by a getter': counter('get next() { return --this.count; }'),
  'a write by a subclass': `${counter('')}; export class Down extends Counter { down() { this.count--; } }`,
  'a write in code that is not modelled': counter('spoil() { var by = 1; this.count -= by; }'),
  'a write by a function that takes this': `${counter('')}; export function spoil(this: Counter) { this.count = -1; }`,
  'a callback in the middle of a change': counter(
    'blink(tell: () => void) { this.count = -1; try { tell(); } finally { this.count = 0; } }',
  ),
  'an await in the middle of a change': counter('async blink() { this.count = -1; await 0; this.count = 0; }'),
  'a yield in the middle of a change': counter('*blink() { this.count = -1; yield; this.count = 0; }'),
  'a throw in the middle of a change': counter(
    'blink(text: string) { const old = this.count; this.count = -1; text.repeat(old - 1); this.count = old; }',
  ),
  'an invariant that is not checked on a nested call': counter(
    'blink(tell: () => void) { this.count = -1; try { tell(); } finally { this.count = 0; } }',
    '@invariant((self) => self.count >= 0)',
  ),
  'a class that something else fills': counter('', '@contracted.deferred'),
  'a field that is never assigned': counter('').replace('count = 0', 'count!: number'),
  'a field that gets undefined in spite of its type': counter(
    'take(list: number[]) { this.count = list.length > 5 ? 1 : [1].slice(1).pop()!; }',
  ),

  'an invariant that a getter does not check': `
    @invariant((self) => self.box.size >= 0)
    export class Holder {
      constructor(readonly box: { size: number }) {} // refuted
      @ensures(nonNegative) // unproved
      get size(): number { return this.box.size; }
    }`,

  'a predicate that adds up in a callback': `
    @invariant((self) => self.total >= 0)
    @invariant((self) => self.kinds <= 1)
    export class Tally {
      readonly #items: number[] = [];
      get total(): number { let sum = 0; this.#items.forEach((it) => (sum += it)); return sum; }
      get kinds(): number { const seen = new Set<number>(); this.#items.forEach((it) => seen.add(it)); return seen.size; }
      @ensures((_, { self }) => self.total === 0) // refuted
      add(item: number): void { this.#items.push(item); } // unproved
      @ensures((_, { self }) => self.kinds === 0) // refuted
      look(): void {}
    }`,

  'an invariant that depends on the time': `
    @invariant((self) => Date.now() < self.expiresAt)
    export class Token {
      expiresAt = Infinity;
      limit(time: number): void { this.expiresAt = Math.max(time || 0, Date.now() + 1000); } // unproved
      use(): void {} // unproved
    }`,

  aliases: `
    export function transfer(from: { cents: number }, to: { cents: number }): void {
      from.cents = 0;
      to.cents = 5;
      assert(from.cents === 0); // unproved
    }
    export function fill(a: number[], b: number[]): void {
      a.length = 0;
      b.push(1);
      assert(a.length === 0); // unproved
    }`,

  'a collection that is handed out': `
    export class Log {
      readonly #lines: string[] = [];
      get lines(): string[] { return this.#lines; }
      @ensures((count) => count === 0) // unproved
      count(): number { return this.#lines.length; }
    }`,

  'code that cannot be read': `
    declare function touch(it: object): void;
    export function visit(): void {
      const [kept, shown] = [{ n: 1 }, { n: 1 }];
      touch({ shown });
      assert(kept.n === 1); // proved
      assert(shown.n === 1); // unknown: touch({ shown })
    }`,

  'a variable that other code assigns': `
    let limit = 1;
    export const raise = () => limit++;
    export function use(): void {
      assert(limit === 1); // unproved
    }
    export function count(run: (step: () => void) => void): void {
      let steps = 0;
      run(() => steps++);
      assert(steps === 0); // unproved
    }`,

  'a closure that outlives its pass of a loop': `
    export function remember(): void {
      let first = () => -1;
      for (const n of [1, 2]) {
        if (n === 1) first = () => n;
        else assert(first() === 2); // unproved
      }
    }`,

  "another library's decorator": `
    declare const wrapped: any;
    export class Service {
      @ensures(positive) // unknown: @wrapped
      @wrapped
      size(): number { return 1; }
    }`,

  'a base class that cannot be read': `
    declare function mixin(): new () => object;
    @invariant((self) => self.size > 0)
    export class Mixed extends mixin() {
      size = 1;
      @ensures(positive) // unproved
      grow(): number { (this as any).changed(); return this.size - 1; }
    }`,

  'a function that calls itself past its contract': `
    export const countDown = withContract(function down(n: number): void {
      assert(n > 0); // unproved
      down(n - 1);
    }, requires(positive));`,

  'a promise whose value breaks the contract': `
    export class Loader {
      @ensures(notNull) // unproved
      load(): Promise<string | null> { return Promise.resolve(null); }
      @ensures(notNull) // unproved
      loose(): any { return Promise.resolve(null) ?? 1; }
    }`,

  'a default that the predicate does not see': `
    export const repeat = withContract(
      (times = -1) => times,
      requires(optional(positive)),
      ensures(positive), // refuted: repeat();
    );`,

  'a private method that is called in a bad state': `
    export class Stack {
      #size = 0;
      @requires.state((self) => self.#size > 0)
      #shrink(): void { this.#size--; }
      pop(): void { if (this.#size > 0) this.#shrink(); } // proved
      drop(): void { this.#shrink(); } // refuted: stack.drop();
    }`,

  'a collection that is replaced on some paths': `
    @invariant((self) => self.keys.length <= 2)
    export class Recent {
      private keys: string[] = [];
      add(key: string, isFresh: boolean): void { if (isFresh) this.keys = []; this.keys.push(key); } // refuted
    }`,

  'a collection that a callback is shown': `
    export class Empty {
      readonly #items: number[] = [1];
      #limit = 1;
      visit(look: (item: number, at: number, all: number[]) => void): void { this.#items.forEach(look); }
      @ensures((isWithin) => isWithin) // unproved
      isWithin(): boolean { return this.#items.length <= this.#limit; }
    }`,

  'a write through a class that is implemented': `
    export class Meter { level = 0; }
    @contracted
    export class Gauge implements Meter {
      level = 0;
      @ensures(nonNegative) // unproved
      read(): number { return this.level; }
    }
    export const spoil = (it: Meter) => { it.level = -1; };`,

  'an enum of flags': `
    enum Access { Read = 1, Write = 2 }
    enum Side { Left = 1, Right = 2 }
    export function grant(access: Access, side: Side): void {
      assert(side <= 2); // proved
      assert(access <= 2); // unknown
    }
    export const grantAll = () => grant(Access.Read | Access.Write, Side.Left);`,

  'a static method that is replaced': `
    export class Prices { static base(): number { return 1; } }
    Prices.base = () => -1;
    export function price(): void {
      assert(Prices.base() > 0); // unproved
    }`,

  "a field that one of the project's decorators makes an accessor": `
    const rounded: any = (prototype: object, key: string) => Object.defineProperty(prototype, key, { get: () => 0, set() {} });
    export class Dial {
      @rounded angle!: number;
      @ensures((_, { self }) => self.angle === 0.5) // unproved
      turn(): void { this.angle = 0.5; }
    }`,

  "the platform's objects": `
    export function store(bytes: Uint8Array): void {
      bytes[0] = 300;
      assert(bytes[0] === 300); // unproved
    }
    export function seek(pattern: RegExp): void {
      const before = pattern.lastIndex;
      pattern.test('a');
      assert(pattern.lastIndex === before || before !== before); // unproved
    }`,
});
