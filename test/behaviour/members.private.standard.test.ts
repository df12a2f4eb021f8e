import { contracted, ensures, invariant, late, requires, rule, validate } from 'ts-proviso';
import { positive } from 'ts-proviso/guards';
import { verdictOf } from './support';

test('#private methods, accessors and statics are checked', () => {
  class Safe {
    @late accessor #code: any;
    @requires((n) => n > 0) #turn(n: number) {
      return n;
    }
    @ensures((result) => result > 0) static #pick(n: number) {
      return n;
    }
    read = () => this.#code;
    turn = (n: number) => this.#turn(n);
    static pick = (n: number) => this.#pick(n);
  }
  expect([new Safe().turn(1), Safe.pick(1)]).toEqual([1, 1]);
  expect(verdictOf(() => new Safe().read())).toBe('requires caller Safe.#code');
  expect(verdictOf(() => new Safe().turn(0))).toBe('requires caller Safe.#turn');
  expect(verdictOf(() => Safe.pick(0))).toBe('ensures callee Safe.#pick');
});

test('a #private method does not trigger the invariant, and calls inside it are nested', () => {
  @invariant((self) => self.isSound)
  class Engine {
    isSound = true;
    @requires(() => true) #strip() {
      this.isSound = false;
      this.touch();
    }
    strip = () => this.#strip();
    touch() {}
  }
  const engine = new Engine();
  engine.strip();
  expect(verdictOf(() => engine.touch())).toBe('invariant caller Engine.touch');
});

test('a #private method inherits nothing from one of the same name', () => {
  class Base {
    @requires((n) => n === 1) #take(n: number) {
      return n;
    }
    base = (n: number) => this.#take(n);
  }
  class Heir extends Base {
    @requires((n) => n === 2) #take(n: number) {
      return n;
    }
    heir = (n: number) => this.#take(n);
  }
  expect([new Heir().base(1), new Heir().heir(2)]).toEqual([1, 2]);
  expect(verdictOf(() => new Heir().heir(1))).toBe('requires caller Heir.#take');
});

test('a rule stands on a #private field', () => {
  class Stock {
    @rule(positive) #count = 0;
    count = () => this.#count;
  }
  expect(validate(new Stock())).toEqual([{ path: '#count', message: '#count must be positive' }]);
});

test('a decorated class keeps its #private statics', () => {
  @contracted
  class Ticket {
    static #issued = 0;
    static next() {
      return ++Ticket.#issued;
    }
  }
  expect([Ticket.next(), Ticket.next()]).toEqual([1, 2]);
});
