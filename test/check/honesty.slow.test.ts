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

  'a subclass whose construction the runtime does not see end': `
    @invariant((self) => self.depth >= 0)
    export class Well {
      depth = 0;
      @ensures(nonNegative) // unproved
      sound(): number { return this.depth; }
    }
    export class Dry extends Well { override depth = -1; }`,

  'an override that inherits no contract': `
    export class Base { @ensures(positive) first(): number { return 1; } }
    export class Plain extends Base { override first(): number { return 0; } }
    export class User {
      @ensures(positive) // unproved
      use(it: Base): number { return it.first(); }
    }`,

  'changes that no check of the invariant follows': `
    @invariant((self) => self.taken >= 0)
    export class Slots {
      taken = 0;
      acquire() { this.taken++; return (
        () => void this.taken-- // unknown: no check follows
      ); }
      get next(): number { return this.taken--; } // unknown: no check follows
      get last(): number { return this.taken; } // none
    }
    @invariant((self) => self.coins >= 0)
    export class Jar {
      coins = 0;
      static of(coins: number): Jar {
        const jar = new Jar();
        jar.coins = coins; // unknown: no check follows
        return jar;
      }
      @ensures(nonNegative) // unproved
      shake(): number { return this.coins; }
    }
    @invariant((self) => self.clicks >= 0)
    export class Button {
      clicks = 0;
      onClick = () => void this.clicks++; // none
    }`,

  'a type that hides undefined': `
    export class Tariffs {
      #table: Record<string, number> = {};
      async #load(key: string) { return this.#table[key]; }
      @ensures(notNull) // unproved
      async awaited(key: string) { return await this.#load(key); }
      @ensures(notNull) // unproved
      async returned(key: string) { return this.#load(key); }
      @ensures(notNull) // unproved
      deepest(items: number[], skips: number): number { return skips > 0 ? this.helper(items) : 0; }
      helper(items: number[]): number { return items.length > 1 ? this.helper(items.slice(1)) : items[0]; }
      @ensures(notNull) // unproved
      retries(options: { retries?: number }) { return { retries: 3, ...options }.retries; }
      @ensures(notNull) // unproved
      text(value: unknown) { return JSON.stringify(value); }
    }`,

  'calls through an interface': `
    interface Payer { settle(cents: number): void }
    const PAYER = interfaceContract<Payer>('Payer', { settle: [requires(positive)] });
    @obeys(PAYER) export class Card implements Payer { settle(cents: number): void {} }
    export function checkOut(payer: Payer, card: Readonly<Card>): void {
      payer.settle(1); // proved
      card.settle(2); // proved
      payer.settle(0); // refuted: checkOut(new Card()
    }`,

  'uses that are not followed to a call': `
    export class Lift {
      @requires(positive) rise(floors: number): void {}
      @requires.state((self) => self.isOpen) get rider(): string { return ''; }
      isOpen = false;
    }
    const root = withContract((n: number) => Math.sqrt(n), requires(nonNegative));
    export function ride(lift: Lift): void {
      lift.rise.call(lift, 0); // unknown: does not follow this use
      [-1].map(root); // unknown: does not follow this use
      const { rider } = lift; // unproved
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
