import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, positive } from 'ts-proviso/guards';

const MAX_UNITS = 1_000_000;

@invariant((self) => self.reserved >= 0 && self.reserved <= self.onHand)
export class StockItem {
  onHand = 0;
  reserved = 0;

  get available(): number {
    return this.onHand - this.reserved;
  }

  @requires(allOf(integer, positive))
  @requires.state((self, units) => self.onHand + units <= MAX_UNITS, 'the shelf is full')
  receive(units: number): void {
    this.onHand += units;
  }

  @requires(allOf(integer, positive))
  @requires.state((self, units) => units <= self.available)
  @ensures.old((self) => self.available, (_, { self, args: [units], old }) => self.available === old - units)
  reserve(units: number): void {
    this.reserved += units;
  }

  @requires(allOf(integer, positive))
  @requires.state((self, units) => units <= self.reserved)
  ship(units: number): void {
    this.reserved -= units;
    this.onHand -= units;
  }
}
