// What is proved and refuted in each part of the language that is modelled.
import { testVerdicts } from './verdicts';

const programs = {
  'the example in the README': `
    @invariant((self) => self.balance >= 0)
    class Account { // proved
      balance = 100;
      @requires((amount) => amount > 0)
      @requires.state((self, amount) => amount <= self.balance, 'cannot overdraw')
      @ensures((result, { self }) => result === self.balance) // proved
      withdraw(amount: number): number { // proved
        return (this.balance -= amount);
      }
    }
    new Account().withdraw(100); // proved
    new Account().withdraw(150); // refuted: new Account().withdraw(150);
    const account = new Account();
    const other = new Account();
    account.withdraw(60); // proved
    other.withdraw(1); // proved
    account.withdraw(60); // refuted: const account2 = new Account(); account2.withdraw(60); account2.withdraw(60);`,

  'doubles are not real numbers': `
    export const discounted = withContract(
      (price: number, percent: number) => price - (price * percent) / 100,
      requires.args([between(0, 1000), between(0, 100)]),
      ensures(nonNegative), // edge
    );
    export const next = withContract(
      (n: number) => n + 1,
      requires(integer),
      ensures((result, { args: [n] }) => result >= n), // proved
      ensures((result, { args: [n] }) => result > n), // edge
    );
    export const clamp = withContract(
      (n: number) => (n < 0 ? 0 : n),
      ensures(nonNegative), // edge: clamp(NaN);
    );
    export const ceiling = withContract(
      (n: number) => (n > 0 ? n : 1),
      ensures((result) => result >= 1), // refuted: ceiling(0.5);
    );
    export const mean = withContract(
      (sum: number, count: number) => sum / count,
      requires.args([between(1, 10), allOf(integer, between(0, 10))]),
      ensures((result) => result <= 10), // refuted: mean(1, 0);
    );`,

  'unions, null and strings': `
    type Light = 'red' | 'green' | 'amber';
    export function waitFor(light: Light): number {
      switch (light) {
        case 'red': return 30;
        case 'green': return 0;
      }
      assert(light === 'amber'); // proved
      return 3;
    }
    export function title(name: string | null, fallback?: string): string {
      const chosen = name ?? fallback;
      if (name !== null) defined(chosen); // proved
      return defined(chosen); // refuted: title(null);
    }
    export const greet = withContract(
      (name: string) => \`Hello, \${name}\`,
      requires(notBlank),
      ensures((text) => text.length > 7), // proved
      ensures((text) => text.length <= 20), // refuted
    );`,

  '`defined` needs more than a type': `
    export function greet(name: string, title?: string): void {
      defined(name, 'name'); // unknown: Only a declared type
      defined(title ?? 'Dr', 'title'); // proved
    }`,

  'spreads and callbacks': `
    @invariant((self) => self.songs.length <= 3)
    export class Playlist {
      songs: string[] = [];
      addAll(more: string[]): void { this.songs.push(...more); } // refuted: playlist.addAll(['a'
      @requires.state((self, more) => self.songs.length + more.length <= 3)
      addSome(more: string[]): void { this.songs = [...this.songs, ...more]; } // proved
      tidy(): void { this.songs.sort().reverse(); } // proved
      drop(name: string): void { this.songs = this.songs.filter((it) => it !== name); } // proved
    }`,

  "a factory's object": `
    export function createStock() {
      return { release: withContract((count: number) => {}, requires(positive)) };
    }
    const stock = createStock();
    stock.release(1); // proved
    stock.release(-1); // refuted: .release(-1);`,

  'a throw leaves the invariant due': `
    @invariant((self) => self.left + self.right === 10)
    export class Scales {
      left = 10;
      right = 0;
      @requires(allOf(integer, between(1, 20)))
      move(weight: number): void { // refuted: scales.move(
        this.left -= weight;
        if (this.left < 0) throw new RangeError('too heavy');
        this.right += weight;
      }
      @requires(allOf(integer, between(1, 20)))
      @ensures.onThrow.old((self) => self.left, (_, { self, old }) => self.left === old) // proved
      moveSafely(weight: number): void {
        if (this.left < weight) throw new RangeError('too heavy');
        this.left -= weight;
        this.right += weight;
      }
    }`,

  'a call that throws may be part of the way there': `
    export class Door {
      #isJammed = false;
      force(): void {
        this.#isJammed = true;
        throw new Error('jammed');
      }
      open(): void {
        assert(!this.#isJammed); // refuted: try { door.force(); } catch {} door.open();
      }
    }`,

  loops: `
    export function sum(): number {
      let total = 0;
      for (let i = 1; i <= 4; i++) total += i;
      assert(total === 10); // proved
      return total;
    }
    export const digits = withContract(
      (n: number) => {
        let count = 1;
        while (n >= 10) [n, count] = [Math.floor(n / 10), count + 1];
        return count;
      },
      requires(allOf(integer, between(0, 1e6))),
      ensures((count) => count >= 1), // unknown: a loop
      ensures((count) => count <= 2), // refuted: digits(100);
    );`,

  collections: `
    @invariant((self) => self.total === [...self.prices.values()].reduce((sum, price) => sum + price, 0))
    export class Basket { // proved
      private readonly prices = new Map<string, number>();
      total = 0;
      has(name: string): boolean { // proved
        return this.prices.has(name);
      }
      @requires.args([notBlank, allOf(integer, between(1, 100))])
      @ensures((_, { self, args: [name] }) => self.has(name)) // proved
      add(name: string, price: number): void { // refuted: basket.add('a', 1); basket.add('a', 1);
        this.prices.set(name, price);
        this.total += price;
      }
    }
    export const last = withContract(
      (items: number[]) => items[items.length],
      requires(notEmpty),
      ensures(notNull), // refuted: last([
    );`,

  'setters, accessors, rules and late fields': `
    @contracted
    export class Profile {
      @rule(between(0, 150)) age = 0;
      @requires(between(0, 10)) @ensures(between(0, 10)) accessor stars = 0; // proved
      @requires(between(1900, 2030))
      set born(year: number) { // refuted: profile.born = 
        this.age = 2025 - year;
      }
    }
    new Profile().stars = 11; // refuted: new Profile().stars = 11;`,

  inheritance: `
    @invariant((self) => self.level >= 0)
    export class Tank {
      protected level = 0;
      @requires(between(0, 10))
      @ensures(nonNegative) // proved
      fill(litres: number): number {
        return (this.level = litres);
      }
      @ensures((rate) => rate > 0) // refuted: new Sealed()
      get drainRate(): number {
        return this.width();
      }
      protected width(): number {
        return 1;
      }
    }
    export class Sealed extends Tank {
      protected override width(): number {
        return 0;
      }
    }
    export class Large extends Tank {
      @requires(between(10, 100))
      override fill(litres: number): number { // proved
        return super.fill(litres); // refuted: large.fill(
      }
    }
    new Tank().fill(50); // refuted`,

  "a base's constructor": `
    @requires(positive)
    export class Shape {
      constructor(readonly size: number) {}
    }
    export class Square extends Shape {} // none
    export class Dot extends Shape {
      constructor() {
        super(0); // refuted: new Dot();
      }
    }
    new Square(-1); // refuted: new Square(-1);`,

  "an interface's contract": `
    interface Meter { read(): number }
    const Meter = interfaceContract<Meter>('Meter', { read: [ensures(nonNegative)] });
    @obeys(Meter)
    export class Steady implements Meter {
      read(): number { return 1; } // proved
    }
    @obeys(Meter)
    export class Faulty implements Meter {
      read(): number { return -1; } // refuted: faulty.read();
    }
    export function report(meter: Meter): void {
      assert(meter.read() >= 0); // unknown
    }`,

  'other objects': `
    @invariant((self) => self.count >= 0)
    export class Shelf {
      count = 3;
      @requires.state((self, n) => Number.isInteger(n) && n > 0 && n <= self.count)
      take(n: number): void { this.count -= n; } // proved
    }
    export class Picker {
      constructor(private readonly shelf: Shelf) {}
      pickOne(): void {
        if (this.shelf.count >= 1) this.shelf.take(1); // proved
      }
      pickTwo(): void {
        if (this.shelf.count >= 1) this.shelf.take(2); // refuted: new Picker(new Shelf())
      }
    }`,

  'records, enums, static methods and factories': `
    export enum Unit { Gram, Kilo }
    @invariant((self) => self.grams > 0)
    export class Weight {
      private constructor(readonly grams: number) {} // refuted: Weight.of({ amount: 0, unit: Unit.
      @requires(({ amount }) => amount >= 0)
      static of({ amount, unit }: { amount: number; unit: Unit }): Weight {
        return new Weight(unit === Unit.Kilo ? amount * 1000 : amount);
      }
    }
    Weight.of({ amount: -1, unit: Unit.Gram }); // refuted: Weight.of({ amount: -1, unit: 0 });`,

  'async methods': `
    @invariant((self) => self.pending >= 0)
    export class Outbox {
      pending = 0;
      async send(deliver: () => Promise<void>): Promise<void> { // refuted: await outbox.send(async () => {});
        await deliver();
        this.pending--;
      }
      @ensures(positive) // proved
      async priority(): Promise<number> {
        return 1;
      }
    }`,

  'code that is meant to fail': `
    const half = withContract((n: number) => n / 2, requires(positive));
    declare const expect: (run: () => unknown) => { toThrow(): void };
    expect(() => half(-1)).toThrow(); // none
    unchecked(() => half(-1)); // none
    // proviso-ignore refuted: shows a report
    half(-1); // none
    function helper(n: number) {
      return half(n); // unknown
    }
    helper(2);`,
};

describe('standard decorators', () => testVerdicts(programs));
describe('experimentalDecorators', () =>
  testVerdicts(programs, { experimentalDecorators: true, useDefineForClassFields: false }));
