import { ensures, invariant, requires } from 'ts-proviso';
import { between } from 'ts-proviso/guards';
interface RetryOptions {
  baseMs: number;
  maxMs: number;
}
@requires(({ baseMs, maxMs }) => baseMs >= 1 && baseMs <= maxMs && maxMs <= 3_600_000)
@invariant((self) => self.attempt >= 0)
export class Backoff {
  attempt = 0;
  readonly baseMs: number;
  readonly maxMs: number;
  constructor({ baseMs, maxMs }: RetryOptions) {
    this.baseMs = baseMs;
    this.maxMs = maxMs;
  }
  @requires(between(0, 1))
  @ensures((ms, { self }) => ms >= 0 && ms <= self.maxMs)
  nextDelay(jitter: number): number {
    const raw = this.baseMs * 2 ** this.attempt++;
    return Math.min(this.maxMs, raw * (1 + jitter));
  }
  @ensures((_, { self }) => self.attempt === 0)
  succeeded() {
    this.attempt = 0;
  }
}
