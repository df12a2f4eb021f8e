import { Injectable } from '@nestjs/common';
import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, positive } from 'ts-proviso/guards';

const seatCount = allOf(integer, positive);

/** The seats of one show. Only our own code calls it, so a violation here is our own bug. */
@Injectable()
@invariant((self) => self.booked >= 0 && self.booked <= self.capacity)
export class SeatsService {
  readonly capacity = 10;
  booked = 0;

  get free(): number {
    return this.capacity - this.booked;
  }

  @requires(seatCount)
  @requires.state((self, count) => count <= self.free)
  @ensures.old((self) => self.free, (_, { self, old, args: [count] }) => self.free === old - count)
  book(count: number): void {
    this.booked += count;
  }

  @requires(seatCount)
  @requires.state((self, count) => count <= self.booked)
  release(count: number): void {
    this.booked -= count;
  }
}
