import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, notEmpty } from 'ts-proviso/guards';

const timestamp = allOf(integer, between(0, 8.64e15));

@requires(allOf(integer, between(1, 3_600_000)))
@invariant((self) => (self.holder === undefined) === (self.expiresAt === undefined))
export class Lease {
  holder: string | undefined;
  expiresAt: number | undefined;

  constructor(private readonly ttlMs: number) {}

  @requires.args([notEmpty, timestamp])
  @ensures((granted, { self, args: [who] }) => granted === (self.holder === who))
  @ensures((_, { self, args: [, now] }) => self.expiresAt !== undefined && self.expiresAt > now)
  acquire(who: string, now: number): boolean {
    const isHeld = this.expiresAt !== undefined && now < this.expiresAt;
    if (isHeld && this.holder !== who) return false;
    this.holder = who;
    this.expiresAt = now + this.ttlMs;
    return true;
  }

  @requires.state((self, who) => self.holder === who, 'only the holder may release')
  release(_who: string): void {
    this.holder = undefined;
    this.expiresAt = undefined;
  }
}
