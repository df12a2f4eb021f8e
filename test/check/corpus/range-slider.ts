import { invariant, requires } from 'ts-proviso';
import { finite } from 'ts-proviso/guards';

@requires.args([finite, finite])
@requires((min, max) => min < max)
@invariant((self) => self.min <= self.low && self.low <= self.high && self.high <= self.max)
export class RangeSlider {
  low: number;
  high: number;

  constructor(
    readonly min: number,
    readonly max: number,
  ) {
    this.low = min;
    this.high = max;
  }

  @requires(finite)
  moveLow(to: number): void {
    this.low = this.clamp(to, this.min, this.high);
  }

  @requires(finite)
  moveHigh(to: number): void {
    this.high = this.clamp(to, this.low, this.max);
  }

  @requires((_, from, to) => from <= to)
  private clamp(value: number, from: number, to: number): number {
    return Math.min(Math.max(value, from), to);
  }
}
