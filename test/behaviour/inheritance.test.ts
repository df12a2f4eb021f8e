import {
  contracted,
  ensures,
  invariant,
  InvariantViolation,
  PostconditionViolation,
  PreconditionViolation,
  requires,
} from 'ts-proviso';
import { decorate } from './by-hand';
import { around, propertiesOf, recorder, rejectionOf, verdictOf, violationOf } from './support';

/** Which of `values` get past the preconditions of `take`. */
function accepted(object: { take(n: number): unknown }, values: number[]) {
  return values.filter((n) => {
    try {
      object.take(n);
      return true;
    } catch (error) {
      if (error instanceof PreconditionViolation) return false;
      throw error;
    }
  });
}

describe('preconditions are alternatives', () => {
  class Base {
    @requires((n) => n > 0, 'base')
    @requires((n) => n < 3, 'base')
    take(n: number) {
      return n;
    }
  }
  class Wider extends Base {
    @requires((n) => n > 10, 'wider')
    @requires((n) => n < 13, 'wider')
    override take(n: number) {
      return n;
    }
  }

  test('an override accepts what all the clauses of any one class accept', () => {
    class Widest extends Wider {
      @requires((n) => n === 20) override take(n: number) {
        return n;
      }
    }
    expect(accepted(new Widest(), [0, 1, 5, 11, 13, 20])).toEqual([1, 11, 20]);
  });

  test("when all refuse, the nearest class's failure is reported", () => {
    expect(violationOf(() => new Wider().take(5))).toMatchObject({
      target: 'Wider.take',
      message: expect.stringContaining('wider'),
    });
  });

  test('a class that states none takes no part', () => {
    class Silent extends Base {
      @ensures(() => true) override take(n: number) {
        return n;
      }
    }
    class Open {
      take(n: number) {
        return n;
      }
    }
    class Strict extends Open {
      @requires((n) => n === 1) override take(n: number) {
        return n;
      }
    }
    expect(accepted(new Silent(), [0, 1])).toEqual([1]);
    expect(accepted(new Strict(), [0, 1])).toEqual([1]);
  });

  test("an override's predicate that throws leaves the ancestor's to accept", () => {
    class Fragile extends Base {
      @requires(() => JSON.parse('')) override take(n: number) {
        return n;
      }
    }
    expect(accepted(new Fragile(), [0, 1])).toEqual([1]);
  });

  test("a `super` call must meet the base's own precondition", () => {
    class Lazy extends Base {
      @requires((n) => n === 7) override take(n: number) {
        return super.take(n);
      }
    }
    expect(new Lazy().take(1)).toBe(1);
    expect(verdictOf(() => new Lazy().take(7))).toBe('requires caller Base.take');
  });

  test('`always` clauses bind every override, whichever alternative accepts', () => {
    class Guarded extends Base {
      @requires((n) => n !== 2, { always: true })
      override take(n: number) {
        return n;
      }
    }
    class Anything extends Guarded {
      @requires(() => true) override take(n: number) {
        return n;
      }
    }
    expect(accepted(new Guarded(), [1, 2, 5])).toEqual([1, 5]);
    expect(accepted(new Anything(), [1, 2, 5])).toEqual([1, 5]);
  });

  test('defining and using a subclass changes neither its base nor its siblings', () => {
    @invariant(() => true)
    class Sibling extends Base {}
    const before = propertiesOf(Base.prototype);
    @contracted.deferred
    @invariant(() => false)
    class Odd extends Base {
      @requires((n) => n === 9)
      @ensures(() => false)
      override take(n: number) {
        return n;
      }
    }
    expect(() => new Odd().take(9)).toThrow(PostconditionViolation);
    expect(accepted(new Base(), [1, 9])).toEqual([1]);
    expect(accepted(new Sibling(), [1, 9])).toEqual([1]);
    expect(propertiesOf(Base.prototype)).toEqual(before);
  });
});

describe('postconditions and invariants add up', () => {
  test("the furthest ancestor's come first, each once", () => {
    const { log, note } = recorder();
    @invariant(note('top invariant'))
    class Top {
      @ensures.old(note('top capture'), note('top post')) run() {}
    }
    class Middle extends Top {}
    @invariant(note('bottom invariant'))
    class Bottom extends Middle {
      @ensures(note('outer post'))
      @around((proceed) => proceed())
      @ensures(note('inner post'))
      override run() {}
    }
    const bottom = new Bottom();
    expect(log.splice(0)).toEqual(['top invariant', 'bottom invariant']);
    bottom.run();
    expect(log.slice(2, -2)).toEqual(['top capture', 'top post', 'inner post', 'outer post']);
    expect([log.slice(0, 2), log.slice(-2)]).toEqual(Array(2).fill(['top invariant', 'bottom invariant']));
  });

  test("a base's methods keep the invariant of the subclass that they are called on", () => {
    class Counter {
      count = 0;
      @requires((by) => by > 0) add(by: number) {
        this.count += by;
      }
    }
    @invariant((self) => self.count < 5)
    class Bounded extends Counter {}
    expect(() => new Counter().add(5)).not.toThrow();
    expect(() => new Bounded().add(5)).toThrow(InvariantViolation);
    expect(() => new Bounded().add(0)).toThrow(PreconditionViolation);
  });

  test('a `super` call is nested in the override', () => {
    @invariant((self) => self.count >= 0)
    class Counter {
      count = 0;
      add(by: number) {
        this.count += by;
      }
    }
    class Twice extends Counter {
      override add(by: number) {
        super.add(-by);
        super.add(3 * by);
      }
    }
    const twice = new Twice();
    twice.add(1);
    expect(verdictOf(() => twice.add(-2))).toBe('invariant callee Twice.add');
  });
});

describe('a plain override', () => {
  class Bare {
    @requires((n) => n > 0)
    @ensures((result) => result < 10)
    take(n: number) {
      return n;
    }
  }

  test('inherits its contract where its own class has a class decorator', () => {
    @contracted
    class Heir extends Bare {
      override take(n: number) {
        return n;
      }
    }
    expect(verdictOf(() => new Heir().take(0))).toBe('requires caller Heir.take');
    expect(verdictOf(() => new Heir().take(10))).toBe('ensures callee Heir.take');
  });

  test.each<[string, any]>([
    ['contracted', contracted],
    ['contracted.deferred', contracted.deferred],
    ['invariant', invariant(() => true)],
    ['requires', requires(() => true)],
    ['ensures', ensures(() => true)],
  ])('inherits it where an ancestor has @%s', (_, decorator) => {
    @decorator
    class Parent extends Bare {}
    class Child extends Parent {}
    class Grandchild extends Child {
      override take(n: number) {
        return n;
      }
    }
    expect(accepted(new Grandchild(), [0, 1])).toEqual([1]);
  });

  test('is left alone without any class decorator, until a subclass has one', () => {
    class Free extends Bare {
      override take(n: number) {
        return n;
      }
    }
    @contracted
    class Bound extends Free {}
    expect(accepted(new Bound(), [0, 1])).toEqual([1]);
    expect(accepted(new Free(), [0, 1])).toEqual([0, 1]);
  });

  test('of a getter, setter, static, async method or generator inherits too', async () => {
    class Source {
      @ensures((size) => size > 0) get size() {
        return 1;
      }
      @requires((limit) => limit > 0) set limit(_: number) {}
      @requires((n) => n > 0) static make(_: number) {}
      @ensures((result) => result > 0) async load() {
        return 1;
      }
      @ensures.yields((value) => value > 0) *list() {
        yield 1;
      }
    }
    @contracted
    class Faulty extends Source {
      override get size() {
        return 0;
      }
      override set limit(_: number) {}
      static override make(_: number) {}
      override async load() {
        return 0;
      }
      override *list() {
        yield 0;
      }
    }
    expect(verdictOf(() => Faulty.make(0))).toBe('requires caller Faulty.make');
    expect(verdictOf(() => new Faulty().size)).toBe('ensures callee Faulty.size');
    expect(verdictOf(() => (new Faulty().limit = 0))).toBe('requires caller Faulty.limit');
    expect(verdictOf(() => [...new Faulty().list()])).toBe('ensures callee Faulty.list');
    expect(await rejectionOf(new Faulty().load())).toBeInstanceOf(PostconditionViolation);
  });
});

test('a mixin applied to two bases keeps them apart', () => {
  function widened(Base: new () => { take(n: number): number }) {
    @contracted
    class Widened extends Base {
      @requires((n) => n === 0) override take(n: number) {
        return n;
      }
    }
    return new Widened();
  }
  function only(value: number) {
    class Only {
      @requires((n) => n === value) take(n: number) {
        return n;
      }
    }
    return Only;
  }
  const objects = [widened(only(1)), widened(only(2))];
  expect(objects.map((object) => accepted(object, [0, 1, 2]))).toEqual([
    [0, 1],
    [0, 2],
  ]);
});

test.each([
  ['standard', 'legacy', 'standard'],
  ['legacy', 'standard', 'legacy'],
] as const)('a hierarchy may mix decorator modes: %s, %s, %s', (...modes) => {
  const Bottom = modes.reduce(
    (Base: any, mode, depth) => {
      class Link extends Base {
        take(n: number) {
          return (this as any).answer ?? n;
        }
      }
      const onClass = depth === 2 ? [] : [invariant((self: any) => self.broken !== depth)];
      const take = [requires((n: any) => n === depth), ensures((result: any) => result !== 10 + depth)];
      return decorate(mode, Link, onClass, { take });
    },
    class {},
  );
  expect(accepted(new Bottom(), [0, 1, 2, 3])).toEqual([0, 1, 2]);
  const failing = (state: object) => violationOf(() => Object.assign(new Bottom(), state).take(0)).kind;
  expect([10, 11, 12].map((answer) => failing({ answer }))).toEqual(Array(3).fill('ensures'));
  expect([0, 1].map((broken) => failing({ broken }))).toEqual(Array(2).fill('invariant'));
});
