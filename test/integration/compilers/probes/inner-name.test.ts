// Compilers disagree on whether a class's name, inside its body, means the class that the decorators returned.
import { inspect } from 'node:util';
import { contracted, invariant, InvariantViolation, PreconditionViolation, requires } from 'ts-proviso';

function defineRange() {
  @invariant((self) => self.low <= self.high)
  @requires((low) => Number.isInteger(low))
  class Range {
    static made = 0;
    static widest = 100;

    constructor(
      public low: number,
      public high: number,
    ) {
      Range.made++;
    }

    static of(low: number, high: number) {
      return new Range(low, high);
    }
    static viaThis(low: number, high: number) {
      return new this(low, high);
    }
    static own() {
      return Range;
    }
    static isRange(value: unknown) {
      return value instanceof Range;
    }
    flipped() {
      return new Range(this.high, this.low);
    }
    isTooWide() {
      return this.high - this.low > Range.widest;
    }
    shrink(by: number) {
      this.high -= by;
    }
  }
  return Range;
}

test('the inner name is the outer one', () => {
  const Range = defineRange();
  expect(Range.own()).toBe(Range);
  expect(Object.getPrototypeOf(Range.of(1, 2))).toBe(Range.prototype);
});

test('an object made through the inner name has the same constructor', () => {
  const Range = defineRange();
  expect(Range.of(1, 2).constructor).toBe(Range);
  expect(Range.of(1, 2)).toStrictEqual(new Range(1, 2));
});

test('a stack trace names the class, however the object was made', () => {
  @contracted
  class Till {
    static open() {
      return new Till();
    }
    frame() {
      return new Error().stack!.split('\n')[1];
    }
  }
  expect(new Till().frame()).toMatch(/at _?Till\.frame /);
  expect(Till.open().frame()).toMatch(/at _?Till\.frame /);
});

test('a walk up the chain by `constructor` ends', () => {
  const steps = [
    (type: any) => Object.getPrototypeOf(type.prototype.constructor),
    (type: any) => Object.getPrototypeOf(type.prototype)?.constructor,
  ];
  for (const step of steps) {
    let type: any = defineRange();
    for (let count = 0; count < 5 && type?.prototype; count++) type = step(type);
    expect(type?.prototype).toBeUndefined();
  }
});

test('an object made through the inner name is logged with its class', () => {
  expect(inspect(defineRange().of(1, 2))).toBe('Range { low: 1, high: 2 }');
});

test('a constructor reached through the inner name can call methods before the invariant holds', () => {
  @invariant((self) => self.words.length > 0)
  class Phrase {
    words: string[] = [];
    constructor(text: string) {
      for (const word of text.split(' ')) this.add(word);
    }
    static of(text: string) {
      return new Phrase(text);
    }
    add(word: string) {
      this.words.push(word);
    }
  }
  expect(Phrase.of('two words').words).toEqual(['two', 'words']);
});

test('a static block can add to the prototype', () => {
  @contracted
  class Shape {
    declare sides: number;
    static {
      Shape.prototype.sides = 3;
    }
  }
  expect(new Shape().sides).toBe(3);
});

test('instanceof holds between the inner and the outer name, both ways', () => {
  const Range = defineRange();
  class Span extends Range {}
  expect(Range.of(1, 2)).toBeInstanceOf(Range);
  expect(Range.of(1, 2)).not.toBeInstanceOf(Span);
  expect([new Range(1, 2), new Span(1, 2), {}].map(Range.isRange)).toEqual([true, true, false]);
});

test('construction through the inner name is checked', () => {
  const Range = defineRange();
  expect(() => Range.of(0.5, 2)).toThrow(PreconditionViolation);
  expect(() => Range.of(2, 1)).toThrow(InvariantViolation);
  expect(() => new Range(1, 2).flipped()).toThrow(InvariantViolation);
});

test('construction through `this` is checked', () => {
  const Range = defineRange();
  expect(() => Range.viaThis(0.5, 2)).toThrow(PreconditionViolation);
  expect(() => Range.viaThis(2, 1)).toThrow(InvariantViolation);
});

test('calls on an object made through the inner name are checked', () => {
  const range = defineRange().of(1, 3);
  range.shrink(1);
  expect(() => range.shrink(5)).toThrow(InvariantViolation);
});

test('a static field is one value, inside and outside', () => {
  const Range = defineRange();
  const range = new Range(0, 10);
  Range.of(0, 1);
  expect(Range.made).toBe(2);
  expect(range.isTooWide()).toBe(false);
  Range.widest = 5;
  expect(range.isTooWide()).toBe(true);
  expect(Object.keys(Range)).toEqual(['made', 'widest']);
});

test('a static field that is first assigned inside is seen outside', () => {
  @contracted
  class Pool {
    declare static shared: Pool | undefined;
    static open() {
      return (Pool.shared ??= new Pool());
    }
  }
  expect(Pool.open()).toBe(Pool.shared);
});

test('a static that has no initializer and is first assigned outside is seen inside', () => {
  @contracted
  class Pool {
    declare static size: number;
    static read() {
      return Pool.size;
    }
  }
  Pool.size = 2;
  expect(Pool.read()).toBe(2);
});

test('a spy on the prototype sees an object made through the inner name', () => {
  const Range = defineRange();
  jest.spyOn(Range.prototype, 'isTooWide').mockReturnValue(true);
  expect(Range.of(1, 2).isTooWide()).toBe(true);
});

test('an object that a static initializer makes has the outer prototype', () => {
  @contracted
  class Money {
    static zero = new Money();
  }
  expect(Object.getPrototypeOf(Money.zero)).toBe(Money.prototype);
});

test('a static field can hold an instance', () => {
  @invariant((self) => self.cents >= 0)
  class Money {
    static zero = new Money(0);
    constructor(public cents: number) {}
    spend(cents: number) {
      this.cents -= cents;
    }
  }
  expect(Money.zero).toBeInstanceOf(Money);
  expect(() => Money.zero.spend(1)).toThrow(InvariantViolation);
});

test('a static block sets a static field', () => {
  @contracted
  class Table {
    static rows = 1;
    static columns: number;
    static {
      Table.columns = Table.rows + 1;
      Table.rows = 5;
    }
  }
  expect([Table.rows, Table.columns]).toEqual([5, 2]);
});

test('a static getter and setter are shared and checked', () => {
  @contracted
  class Quota {
    static stored = 1;
    @requires((limit) => limit > 0)
    static set limit(limit: number) {
      Quota.stored = limit;
    }
    static get limit() {
      return this.stored;
    }
    static lower() {
      Quota.limit -= 2;
    }
  }
  Quota.limit = 3;
  Quota.lower();
  expect([Quota.limit, Quota.stored]).toEqual([1, 1]);
  expect(() => Quota.lower()).toThrow(PreconditionViolation);
});

test('a subclass that assigns a static leaves its base alone', () => {
  const Range = defineRange();
  class Span extends Range {}
  Span.widest = 1;
  expect([Range.widest, Span.widest, new Range(0, 10).isTooWide()]).toEqual([100, 1, false]);
});

test('a predicate can name its own class', () => {
  @invariant((self) => self.size <= Batch.limit)
  class Batch {
    static limit = 2;
    size = 0;
    @requires((other) => other instanceof Batch)
    absorb(other: unknown) {
      this.size += (other as Batch).size + 1;
    }
  }
  const batch = new Batch();
  batch.absorb(new Batch());
  expect(() => batch.absorb({})).toThrow(PreconditionViolation);
  Batch.limit = 1;
  expect(() => batch.absorb(new Batch())).toThrow(InvariantViolation);
});
