import { invariant, requires } from 'ts-proviso';

@invariant((self) => self.reading >= 0)
export class Meter {
  reading: number;

  constructor(reading: number) {
    this.reading = reading;
  }
  static zero() {
    return new Meter(0);
  }
  @requires((units) => units > 0)
  add(units: number) {
    return (this.reading += units);
  }
  reset() {
    this.reading = 0;
  }
}
