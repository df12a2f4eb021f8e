/**
 * How much more work may be done. It is counted, so that a busy machine gives the same verdicts as a quiet one. A unit is
 * one of z3's, and the clock is only there for work that the counts miss.
 */
export class Budget {
  /** How often the clock has ended some work. */
  timeouts = 0;
  #spent = 0;
  #limit = Infinity;
  #deadline = Infinity;

  /** Allows some more work, in place of what was left. */
  renew(work: number, milliseconds: number): void {
    this.#limit = this.#spent + work;
    this.#deadline = performance.now() + milliseconds;
  }

  spend(work: number): void {
    this.#spent += work;
  }

  get left(): number {
    return this.#limit - this.#spent;
  }

  get isSpent(): boolean {
    if (this.left <= 0) return true;
    const isLate = performance.now() >= this.#deadline;
    if (isLate) this.timeouts++;
    return isLate;
  }

  /** Does some work that may take only a share of what is left. */
  async withShare<Result>(share: number, work: () => Promise<Result>): Promise<Result> {
    const limit = this.#limit;
    this.#limit -= (1 - share) * Math.max(0, this.left);
    try {
      return await work();
    } finally {
      this.#limit = limit;
    }
  }
}
