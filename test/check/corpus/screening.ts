import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, positive } from 'ts-proviso/guards';

@requires(allOf(integer, between(1, 2000)))
@contracted
export class Screening {
  @invariant((self) => self.sold >= 0 && self.sold <= self.capacity)
  private sold = 0;

  constructor(readonly capacity: number) {}

  get free(): number {
    return this.capacity - this.sold;
  }

  @requires((seats) => Number.isInteger(seats) && seats >= 1)
  @ensures.old(
    (self) => self.free,
    (booked, { self, args: [seats], old }) => self.free === (booked ? old - seats : old),
  )
  book(seats: number): boolean {
    if (seats > this.free) return false;
    this.sold += seats;
    return true;
  }

  @requires(allOf(integer, positive))
  @requires.state((self, seats) => seats <= self.sold)
  refund(seats: number): void {
    this.sold -= seats;
  }
}
