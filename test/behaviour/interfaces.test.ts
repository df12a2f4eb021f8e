import { ensures, interfaceContract, invariant, obeys, requires, rule } from 'ts-proviso';
import { refusalOf, verdictOf, violationOf } from './support';

interface Stack {
  push(item: number): void;
  readonly size: number;
  peek?(): number;
}
const StackContract = interfaceContract<Stack>(
  'Stack',
  {
    push: [
      requires((item) => item > 0),
      ensures.old(
        (self) => self.size,
        (_, { self, old }) => self.size === old + 1,
      ),
    ],
    size: [ensures((size) => size >= 0)],
    peek: [ensures((item) => item > 0)],
  },
  invariant((self) => self.size <= 2),
);

class Counting implements Stack {
  count = 0;
  step = 1;
  push(_: number) {
    this.count += this.step;
  }
  get size() {
    return this.count;
  }
}

@obeys(StackContract)
class Listed implements Stack {
  items: number[] = [];
  push(item: number) {
    if (!this.items.includes(item)) this.items.push(item);
  }
  get size() {
    return this.items.length;
  }
}

test('a class that obeys an interface inherits its clauses and invariants', () => {
  const stack = new Listed();
  stack.push(1);
  expect(verdictOf(() => stack.push(0))).toBe('requires caller Listed.push');
  expect(verdictOf(() => stack.push(1))).toBe('ensures callee Listed.push');
  stack.push(2);
  expect(verdictOf(() => stack.push(3))).toBe('invariant callee Listed.push');
});

test('it binds inherited members, and leaves their base class alone', () => {
  @obeys(StackContract)
  class Adopted extends Counting {}
  expect(verdictOf(() => new Adopted().push(0))).toBe('requires caller Adopted.push');
  expect(verdictOf(() => Object.assign(new Adopted(), { count: -1 }).size)).toBe('ensures callee Adopted.size');
  expect(() => new Counting().push(0)).not.toThrow();
});

test('an implementation may accept more and promise more, but not less', () => {
  @obeys(StackContract)
  class Lenient extends Counting {
    @requires((item) => item === 0)
    @ensures((_, { args: [item] }) => item !== 7)
    override push(_: number) {
      this.count += this.step;
    }
  }
  for (const item of [0, 1]) expect(() => new Lenient().push(item)).not.toThrow();
  expect(violationOf(() => new Lenient().push(-1)).kind).toBe('requires');
  expect(violationOf(() => new Lenient().push(7)).kind).toBe('ensures');
  expect(violationOf(() => Object.assign(new Lenient(), { step: 0 }).push(0)).kind).toBe('ensures');
});

test('an abstract class hands it to plain subclasses, an optional member included', () => {
  @obeys(StackContract)
  abstract class Base implements Stack {
    abstract push(item: number): void;
    abstract get size(): number;
  }
  class Empty extends Base {
    push(_: number) {}
    get size() {
      return 0;
    }
    peek() {
      return 0;
    }
  }
  expect(verdictOf(() => new Empty().push(0))).toBe('requires caller Empty.push');
  expect(verdictOf(() => new Empty().peek())).toBe('ensures callee Empty.peek');
});

test('several interfaces stack, as several ancestors would', () => {
  const SinkContract = interfaceContract<{ push(item: number): void }>('Sink', {
    push: [requires((item) => item === -1), ensures((_, { args: [item] }) => item !== 7)],
  });
  @obeys(SinkContract)
  @obeys(StackContract)
  class Both extends Counting {}
  for (const item of [-1, 1]) expect(() => new Both().push(item)).not.toThrow();
  expect(violationOf(() => new Both().push(0)).kind).toBe('requires');
  expect(violationOf(() => new Both().push(7)).kind).toBe('ensures');
});

test('one that is obeyed twice along a chain is checked once', () => {
  const holds = jest.fn(() => true);
  const Twice = interfaceContract<Stack>('Twice', { push: [ensures(holds)] });
  @obeys(Twice)
  class First extends Counting {}
  @obeys(Twice)
  class Second extends First {
    override push(_: number) {}
  }
  new Second().push(1);
  expect(holds).toHaveBeenCalledTimes(1);
});

describe('a property of an interface', () => {
  const Sized = interfaceContract<{ size: number }>('Sized', {
    size: [requires((size) => size < 10), ensures((size) => size >= 0)],
  });

  test('has its write guarded by `requires` and its read by `ensures`', () => {
    @obeys(Sized)
    class Box {
      raw = 0;
      get size() {
        return this.raw;
      }
      set size(size: number) {
        this.raw = size;
      }
    }
    const box = new Box();
    expect(verdictOf(() => (box.size = 10))).toBe('requires caller Box.size');
    box.size = -1;
    expect(verdictOf(() => box.size)).toBe('ensures callee Box.size');
  });

  test('may not be a plain field, which cannot be checked', () => {
    @obeys(Sized)
    class Box {
      size = 0;
    }
    const build = () => new Box();
    for (const message of [refusalOf(build), refusalOf(build)]) expect(message).toMatch(/Box\.size: Sized.*accessor/);
  });
});

test.each<[string, unknown[], RegExp]>([
  ['no name', [{}], /interfaceContract.*name/],
  ['a clause outside a list', ['Stack', { push: requires(() => true) }], /Stack\.push.*list/],
  ['a bare predicate', ['Stack', { push: [() => true] }], /Stack\.push/],
  ['an invariant on a member', ['Stack', { push: [invariant(() => true)] }], /Stack\.push/],
  ['a precondition among the invariants', ['Stack', {}, requires(() => true)], /Stack.*invariant/],
  ['a rule', ['Stack', {}, rule(() => true)], /Stack.*invariant/],
])('interfaceContract refuses %s', (_, args, message) => {
  expect(refusalOf(() => (interfaceContract as any)(...args))).toMatch(message);
});

test('@obeys refuses what is not an interface contract', () => {
  for (const other of [undefined, { name: 'Stack' }, Listed]) {
    expect(refusalOf(() => obeys(other as any))).toMatch(/interfaceContract/);
  }
});
