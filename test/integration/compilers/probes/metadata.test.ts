// Compilers differ in when they make `context.metadata`, what they link it to, and which class they put it on.
import {
  contracted,
  contractsOf,
  ensures,
  invariant,
  InvariantViolation,
  PostconditionViolation,
  PreconditionViolation,
  requires,
  rule,
  validate,
} from 'ts-proviso';

test('a subclass with only member decorators inherits, and leaves its base and sibling alone', () => {
  class Base {
    @requires((n) => n > 10)
    @ensures((result) => result !== 13)
    take(n: number) {
      return n;
    }
  }
  class Lenient extends Base {
    @requires((n) => n < 0)
    override take(n: number) {
      return n;
    }
  }
  class Sibling extends Base {}
  expect([new Lenient().take(-1), new Lenient().take(11)]).toEqual([-1, 11]);
  expect(() => new Lenient().take(5)).toThrow(/Lenient\.take requires/);
  expect(() => new Lenient().take(13)).toThrow(PostconditionViolation);
  expect(() => new Base().take(-1)).toThrow(/Base\.take requires/);
  expect(() => new Sibling().take(-1)).toThrow(PreconditionViolation);
});

test('rules add up across an undecorated class in the middle', () => {
  class Named {
    @rule((name) => name !== '') name = '';
  }
  class Middle extends Named {}
  class Sized extends Middle {
    @rule((size) => size > 0) size = 0;
  }
  expect(validate(new Sized()).map(({ path }) => path)).toEqual(['name', 'size']);
  expect(validate(new Middle()).map(({ path }) => path)).toEqual(['name']);
});

test('class and member clauses meet, once each, under the name of the class', () => {
  @invariant((self) => self.level >= 0)
  @contracted
  class Tank {
    @invariant((self) => self.level <= 10) level = 0;
    @requires((litres) => litres !== 0)
    add(litres: number) {
      this.level += litres;
    }
  }
  const { name, invariants, members } = contractsOf(Tank);
  expect([name, Tank.name, ...invariants.map(({ from }) => from)]).toEqual(['Tank', 'Tank', 'Tank', 'Tank']);
  expect(members.find(({ name }) => name === 'add')?.requires.flat()).toHaveLength(1);
  expect(() => new Tank().add(11)).toThrow(InvariantViolation);
  expect(() => new Tank().add(-1)).toThrow(InvariantViolation);
});

test('a static without a receiver knows its class', () => {
  class Maths {
    @requires((n) => n >= 0)
    static root(n: number) {
      return Math.sqrt(n);
    }
  }
  expect([4].map(Maths.root)).toEqual([2]);
  expect(() => [-4].map(Maths.root)).toThrow(/Maths\.root requires/);
});

test('a static initializer can make an object of a class with only member decorators', () => {
  class Gauge {
    static spare = new Gauge().set(1);
    @invariant((self) => self.value < 10) value = 0;
    @requires((value) => value > 0)
    set(value: number) {
      this.value = value;
      return this;
    }
  }
  expect(() => Gauge.spare.set(0)).toThrow(/Gauge\.set requires/);
  expect(() => new Gauge().set(10)).toThrow(InvariantViolation);
});
