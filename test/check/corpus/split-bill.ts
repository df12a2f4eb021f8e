import { assert, ensures, invariant, requires } from 'ts-proviso';

@requires((cents) => Number.isInteger(cents) && cents >= 0 && cents <= 10_000_000)
@invariant((self) => self.people >= 1 && self.people <= 50)
export class SplitBill {
  people = 1;
  share: number | null = null;

  constructor(readonly cents: number) {}

  @requires.state((self) => self.share === null, 'the bill is settled')
  @requires.state((self) => self.people < 50)
  addGuest(): void {
    this.people += 1;
  }

  /** Fixes everyone's share, and returns the odd cents, which the host pays. */
  @ensures((odd, { self }) => odd < self.people)
  settle(): number {
    const share = Math.floor(this.cents / this.people);
    const odd = this.cents - share * this.people;
    assert(odd >= 0, 'the shares never exceed the bill');
    this.share = share;
    return odd;
  }
}
