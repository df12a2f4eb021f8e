// A static #private member belongs to one class, and a class decorator makes two.
import { contracted, invariant, InvariantViolation } from 'ts-proviso';

test('a field is reached by the class name', () => {
  @contracted
  class Ids {
    static #last = 0;
    static next() {
      return ++Ids.#last;
    }
  }
  expect([Ids.next(), Ids.next()]).toEqual([1, 2]);
});

test('a field is reached by `this`', () => {
  @contracted
  class Ids {
    static #last = 0;
    static next() {
      return ++this.#last;
    }
  }
  expect([Ids.next(), Ids.next()]).toEqual([1, 2]);
});

test('a method is reached by the class name', () => {
  @contracted
  class Ids {
    static #first() {
      return 1;
    }
    static next() {
      return Ids.#first();
    }
  }
  expect(Ids.next()).toBe(1);
});

test('a method is reached by `this`', () => {
  @contracted
  class Ids {
    static #first() {
      return 1;
    }
    static next() {
      return this.#first();
    }
  }
  expect(Ids.next()).toBe(1);
});

test('`in` finds a field', () => {
  @contracted
  class Ids {
    static #last = 0;
    static isIds(value: object) {
      return #last in value;
    }
  }
  expect([Ids, {}].map(Ids.isIds)).toEqual([true, false]);
});

test('a singleton keeps its invariant', () => {
  @invariant((self) => self.open <= 1)
  class Pool {
    static #shared: Pool | undefined;
    open = 0;
    static get shared() {
      return (Pool.#shared ??= new Pool());
    }
    connect() {
      this.open++;
    }
  }
  Pool.shared.connect();
  expect(() => Pool.shared.connect()).toThrow(InvariantViolation);
});
