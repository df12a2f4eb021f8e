import { ensures, invariant, requires } from 'ts-proviso';

@requires(
  (limit, windowMs) => Number.isSafeInteger(limit) && limit > 0 && Number.isSafeInteger(windowMs) && windowMs > 0,
)
@invariant((self) => self.used >= 0 && self.used <= self.limit)
export class WindowLimiter {
  used = 0;
  windowStart = 0;

  constructor(
    readonly limit: number,
    readonly windowMs: number,
  ) {}

  @requires((now) => Number.isSafeInteger(now))
  @requires.state((self, now) => now >= self.windowStart, 'time does not run backwards')
  @ensures.old(
    (self, now) => now - self.windowStart >= self.windowMs,
    (allowed, { old: expired }) => allowed || !expired,
    'the first call of a window is allowed',
  )
  allows(now: number): boolean {
    if (now - this.windowStart >= this.windowMs) {
      this.windowStart = now;
      this.used = 0;
    }
    if (this.used >= this.limit) return false;
    this.used++;
    return true;
  }
}
