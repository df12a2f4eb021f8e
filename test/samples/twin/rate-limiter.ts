// samples/release/rate-limiter.ts, as it would be written without contracts.
export class RateLimiter {
  credit: number;
  lastSeen = 0;

  constructor(
    readonly capacity: number,
    readonly perSecond: number,
  ) {
    this.credit = capacity;
  }

  allows(now: number): boolean {
    const earned = ((now - this.lastSeen) / 1000) * this.perSecond;
    this.lastSeen = now;
    this.credit = Math.min(this.capacity, this.credit + earned);
    if (this.credit < 1) return false;
    this.credit--;
    return true;
  }
}
