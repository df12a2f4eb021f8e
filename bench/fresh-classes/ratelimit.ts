import { invariant, requires } from 'ts-proviso';
@requires(
  (capacity, perSecond) => Number.isInteger(capacity) && capacity > 0 && perSecond > 0 && Number.isFinite(perSecond),
)
@invariant((self) => self.tokens >= 0 && self.tokens <= self.capacity)
export class TokenBucket {
  tokens: number;
  private lastMs = 0;
  constructor(
    readonly capacity: number,
    readonly perSecond: number,
  ) {
    this.tokens = capacity;
  }
  @requires((nowMs) => Number.isInteger(nowMs) && nowMs >= 0)
  tryTake(nowMs: number): boolean {
    const elapsed = Math.max(0, nowMs - this.lastMs);
    this.lastMs = nowMs;
    this.tokens = Math.min(this.capacity, this.tokens + (elapsed / 1000) * this.perSecond);
    if (this.tokens < 1) return false;
    this.tokens -= 1;
    return true;
  }
}
