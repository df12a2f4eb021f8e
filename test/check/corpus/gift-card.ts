import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, positive } from 'ts-proviso/guards';

@requires(allOf(integer, between(1, 50_000)))
@invariant((self) => self.remaining >= 0)
@invariant((self) => self.remaining + self.spent === self.faceValue)
export class GiftCard {
  remaining: number;
  spent = 0;

  constructor(readonly faceValue: number) {
    this.remaining = faceValue;
  }

  @requires(allOf(integer, positive))
  @ensures.onThrow((error) => error instanceof RangeError)
  redeem(cents: number): void {
    if (cents > this.remaining) throw new RangeError('not enough on the card');
    this.spent += cents;
    this.remaining -= cents;
  }

  @requires(allOf(integer, positive))
  @ensures((credited, { args: [cents] }) => credited >= 0 && credited <= cents)
  refund(cents: number): number {
    const credited = Math.min(cents, this.spent);
    this.spent -= credited;
    this.remaining += credited;
    return credited;
  }
}
