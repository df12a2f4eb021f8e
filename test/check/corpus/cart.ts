import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer } from 'ts-proviso/guards';

const price = allOf(integer, between(1, 1_000_000));

@invariant((self) => self.items >= 0 && self.items <= 999)
@invariant((self) => self.total >= 0, 'we never owe the customer')
export class Cart {
  items = 0;
  private subtotal = 0;
  private discount = 0;

  get total(): number {
    return this.subtotal - this.discount;
  }

  @requires.args([price, allOf(integer, between(1, 99))])
  @requires.state((self, _, quantity) => self.items + quantity <= 999)
  add(cents: number, quantity: number): void {
    this.items += quantity;
    this.subtotal += cents * quantity;
  }

  @requires(price)
  @requires.state((self, cents) => self.items > 0 && cents <= self.subtotal)
  remove(cents: number): void {
    this.items--;
    this.subtotal -= cents;
    this.discount = Math.min(this.discount, this.subtotal);
  }

  @requires(price)
  @ensures((_, { self, args: [cents] }) => self.discount <= cents)
  applyCoupon(cents: number): void {
    this.discount = Math.min(cents, this.subtotal);
  }
}
