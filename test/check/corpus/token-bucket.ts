import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, finite, nonNegative, positive } from 'ts-proviso/guards';

@requires.args([between(1, 10_000), between(0.001, 10_000)])
@contracted
export class TokenBucket {
  @invariant((self) => self.tokens >= 0 && self.tokens <= self.burst)
  private tokens: number;

  constructor(
    private readonly burst: number,
    private readonly perSecond: number,
  ) {
    this.tokens = burst;
  }

  @requires(allOf(finite, nonNegative))
  @ensures.old((self) => self.tokens, (_, { self, old }) => self.tokens >= old)
  refill(seconds: number): void {
    const earned = seconds * this.perSecond;
    this.tokens = Math.min(this.burst, this.tokens + earned);
  }

  @requires(positive)
  take(cost: number): boolean {
    if (cost > this.tokens) return false;
    this.tokens -= cost;
    return true;
  }
}
