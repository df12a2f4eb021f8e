import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { verdictOf, violationOf } from './support';

@contracted
class Purse {
  #coins = 0;

  @invariant((self) => self.#coins >= 0)
  @requires.state((self, count) => self.#coins + count <= 10)
  @ensures((result, { self }) => result === self.#coins)
  add(count: number) {
    return (this.#coins += count);
  }
}

test('a predicate on a member reads #private fields', () => {
  expect(new Purse().add(10)).toBe(10);
  expect(verdictOf(() => new Purse().add(11))).toBe('requires caller Purse.add');
  expect(verdictOf(() => new Purse().add(-1))).toBe('invariant callee Purse.add');
});

test('a violation shows the values that it can reach', () => {
  expect(violationOf(() => new Purse().add(11)).values.count).toBe('11');
});
