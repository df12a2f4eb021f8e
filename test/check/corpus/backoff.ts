import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { between } from 'ts-proviso/guards';

const MAX_ATTEMPTS = 8;

@requires.args([between(1, 60_000), between(1, 3_600_000)])
@requires((baseMs, capMs) => baseMs <= capMs)
@contracted
export class Backoff {
  @invariant((self) => self.delayMs >= self.baseMs && self.delayMs <= self.capMs)
  private delayMs: number;
  @invariant((self) => self.attempts <= MAX_ATTEMPTS)
  private attempts = 0;

  constructor(
    readonly baseMs: number,
    readonly capMs: number,
  ) {
    this.delayMs = baseMs;
  }

  /** How long to wait, or null when it is time to give up. */
  @ensures((wait, { self }) => wait === null || (wait > 0 && wait <= self.capMs))
  next(): number | null {
    if (this.attempts === MAX_ATTEMPTS) return null;
    const wait = this.delayMs;
    this.attempts += 1;
    this.delayMs = Math.min(wait * 2, this.capMs);
    return wait;
  }

  reset(): void {
    this.attempts = 0;
    this.delayMs = this.baseMs;
  }
}
