// Apart from the rest, as Babel's legacy decorators cannot stand on a computed key.
import { ensures, requires } from 'ts-proviso';
import { verdictOf } from './support';

test('a symbol-keyed method is checked', () => {
  const scale = Symbol('scale');
  class Account {
    balance = 100;
    @requires((factor) => factor > 0)
    [scale](factor: number) {
      return this.balance * factor;
    }
  }
  expect(new Account()[scale](2)).toBe(200);
  expect(verdictOf(() => new Account()[scale](0))).toBe('requires caller Account[scale]');
});

test("`ensures.yields` checks an iterator that a plain method returns, and an object's own iteration", () => {
  class Row {
    cells = [1, 0];
    @ensures.yields((cell) => cell > 0) values() {
      return this.cells.values();
    }
    @ensures.yields((cell) => cell > 0) *[Symbol.iterator]() {
      yield* this.cells;
    }
  }
  expect(verdictOf(() => [...new Row().values()])).toBe('ensures callee Row.values');
  expect(verdictOf(() => [...new Row()])).toBe('ensures callee Row[Symbol.iterator]');
  expect([...Object.assign(new Row(), { cells: [1, 2] }).values()]).toEqual([1, 2]);
});
