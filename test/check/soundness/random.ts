/** A seeded source of choices (mulberry32). */
export class Random {
  constructor(private state: number) {}

  below(limit: number) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)]!;
  }

  /** The result of one of some functions. */
  oneOf<T>(...ways: (() => T)[]) {
    return this.pick(ways)();
  }

  times<T>(count: number, make: (index: number) => T) {
    return Array.from({ length: count }, (_, index) => make(index));
  }
}
