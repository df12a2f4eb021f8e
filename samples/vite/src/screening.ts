import { ensures, invariant, requires } from 'ts-proviso';

/** One showing of a film, whose seats are sold from the front. */
@requires((capacity) => Number.isInteger(capacity) && capacity >= 0)
@invariant((self) => self.free >= 0)
export class Screening {
  #sold = 0;

  constructor(readonly capacity: number) {}

  get free(): number {
    return this.capacity - this.#sold;
  }

  /** Sells adjacent seats and returns their numbers. */
  @requires((count) => Number.isInteger(count) && count > 0)
  @requires.state((self, count) => count <= self.free, 'not enough seats')
  @ensures((seats, { args: [count] }) => seats.length === count)
  book(count: number): number[] {
    return Array.from({ length: count }, () => ++this.#sold);
  }
}
