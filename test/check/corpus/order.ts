import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, nonNegative, notEmpty, positive } from 'ts-proviso/guards';

type Status = 'draft' | 'placed' | 'paid' | 'shipped' | 'cancelled';

@invariant((self) => self.paidCents > 0 === (self.status === 'paid' || self.status === 'shipped'))
@invariant((self) => (self.tracking !== null) === (self.status === 'shipped'))
export class Order {
  status: Status = 'draft';
  paidCents = 0;
  tracking: string | null = null;

  @requires.state((self) => self.status === 'draft')
  place(): void {
    this.status = 'placed';
  }

  @requires(allOf(integer, positive))
  @requires.state((self) => self.status === 'placed')
  pay(cents: number): void {
    this.paidCents = cents;
    this.status = 'paid';
  }

  @requires(notEmpty)
  @requires.state((self) => self.status === 'paid')
  ship(tracking: string): void {
    this.tracking = tracking;
    this.status = 'shipped';
  }

  /** Returns what is to be refunded. */
  @requires.state((self) => self.status !== 'shipped' && self.status !== 'cancelled')
  @ensures(nonNegative)
  cancel(): number {
    const refund = this.paidCents;
    this.paidCents = 0;
    this.status = 'cancelled';
    return refund;
  }
}
