import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, nonNegative } from 'ts-proviso/guards';

const byteCount = allOf(integer, between(0, 2 ** 50));

@requires(byteCount)
@invariant((self) => 0 <= self.used && self.used <= self.limit)
export class StorageQuota {
  used = 0;

  constructor(public limit: number) {}

  @ensures(nonNegative)
  get free(): number {
    return this.limit - this.used;
  }

  @requires(byteCount)
  @ensures.onThrow((error) => error instanceof RangeError)
  allocate(bytes: number): void {
    if (bytes > this.free) throw new RangeError(`${bytes} bytes are over the quota`);
    this.used += bytes;
  }

  @requires(byteCount)
  release(bytes: number): void {
    this.used = Math.max(0, this.used - bytes);
  }

  @requires(byteCount)
  @ensures((resized, { self, args: [limit] }) => !resized || self.limit === limit)
  resize(limit: number): boolean {
    if (limit < this.used) return false;
    this.limit = limit;
    return true;
  }
}
