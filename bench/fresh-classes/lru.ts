import { ensures, invariant, requires } from 'ts-proviso';
@requires((limit) => Number.isInteger(limit) && limit >= 1)
@invariant((self) => self.count <= self.limit)
export class LruCache<V> {
  private readonly entries = new Map<string, V>();
  constructor(readonly limit: number) {}
  get count() {
    return this.entries.size;
  }
  contains(key: string) {
    return this.entries.has(key);
  }
  lookup(key: string): V | undefined {
    const v = this.entries.get(key);
    if (v !== undefined) {
      this.entries.delete(key);
      this.entries.set(key, v);
    }
    return v;
  }
  @ensures((_, { self, args: [key] }) => self.contains(key))
  store(key: string, value: V): void {
    this.entries.delete(key);
    if (this.entries.size >= this.limit) {
      const oldest = this.entries.keys().next().value;
      if (oldest !== undefined) this.entries.delete(oldest);
    }
    this.entries.set(key, value);
  }
}
