import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer } from 'ts-proviso/guards';

@requires.args([allOf(integer, between(0, 23)), allOf(integer, between(0, 59))])
@invariant((self) => self.hour >= 0 && self.hour < 24)
@invariant((self) => self.minute >= 0 && self.minute < 60)
export class TimeOfDay {
  constructor(
    public hour: number,
    public minute: number,
  ) {}

  @ensures(between(0, 1439))
  get minutesSinceMidnight(): number {
    return this.hour * 60 + this.minute;
  }

  @requires(allOf(integer, between(0, 525_600)))
  addMinutes(minutes: number): void {
    const total = this.minute + minutes;
    const carry = Math.floor(total / 60);
    this.minute = total % 60;
    this.hour = (this.hour + carry) % 24;
  }

  @ensures((_, { self }) => self.minute % 15 === 0)
  roundDownToQuarter(): void {
    this.minute -= this.minute % 15;
  }
}
