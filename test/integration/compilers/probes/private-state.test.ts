// The way round for compilers that allow no #private name in a predicate.
import { invariant, InvariantViolation } from 'ts-proviso';

test('a predicate reads #private state through a getter', () => {
  @invariant((self) => self.coins >= 0)
  class Purse {
    #coins = 1;
    get coins() {
      return this.#coins;
    }
    spend() {
      this.#coins--;
    }
  }
  const purse = new Purse();
  purse.spend();
  expect(() => purse.spend()).toThrow(InvariantViolation);
});
