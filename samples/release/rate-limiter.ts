import { assert, ensures, invariant, requires } from 'ts-proviso';
import { allOf, finite, positive } from 'ts-proviso/guards';

const amount = allOf(finite, positive);

/** Allows bursts of up to `capacity` requests, and `perSecond` in the long run. */
@requires.args([amount, amount])
@invariant((self) => self.credit >= 0 && self.credit <= self.capacity)
export class RateLimiter {
  credit: number;
  lastSeen = 0;

  constructor(
    readonly capacity: number,
    readonly perSecond: number,
  ) {
    this.credit = capacity;
  }

  @requires(finite)
  @requires.state((self, now) => now >= self.lastSeen, 'time runs forwards')
  @ensures((allowed, { self }) => allowed || self.credit < 1, 'refuses only when out of credit')
  allows(now: number): boolean {
    const earned = ((now - this.lastSeen) / 1000) * this.perSecond;
    assert(earned >= 0);
    this.lastSeen = now;
    this.credit = Math.min(this.capacity, this.credit + earned);
    if (this.credit < 1) return false;
    this.credit--;
    return true;
  }
}
