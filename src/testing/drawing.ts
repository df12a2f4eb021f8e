// Arguments whose arbitraries depend on the object cannot be generated before the trial. What is generated is a draw:
// the randomness to make them from, and how far they have been shrunk. fast-check's own `gen` would not do, as it
// keeps a shrunk value only for an arbitrary that it has seen before, and an entry makes new ones each time.
import type { Arbitrary, Random, Stream, Value } from 'fast-check';
import type { FastCheck } from './fast-check';

/** How many random numbers are left to a draw, so that the steps after it do not use the same ones. */
const RESERVED_NUMBERS = 32;

interface Drawn {
  readonly arbitrary: Arbitrary<unknown[]>;
  readonly origin: Value<unknown[]>;
  readonly shrunk: Value<unknown[]>;
  /** At each level of shrinking, which of the candidates was taken. */
  readonly path: readonly number[];
}

/** The arguments of one call, yet to be made. */
export class Draw {
  #latest: Drawn | undefined;
  #atFailure: Drawn | undefined;

  constructor(
    private readonly fc: FastCheck,
    private readonly generate: (arbitrary: Arbitrary<unknown[]>) => Value<unknown[]>,
    private path: readonly number[] = [],
    private origin?: unknown[],
  ) {}

  take(arbitrary: Arbitrary<unknown[]>): unknown[] {
    // When earlier calls are shrunk away, the same randomness would give other arguments. Those that still fit stay.
    const stillFits = this.origin && arbitrary.canShrinkWithoutContext(this.origin);
    const origin = stillFits ? new this.fc.Value(this.origin!, undefined) : this.generate(arbitrary);
    let shrunk = origin;
    const path: number[] = [];
    for (const index of this.path) {
      const next = arbitrary.shrink(shrunk.value_, shrunk.context).getNthOrLast(index);
      if (!next) break;
      shrunk = next;
      path.push(index);
    }
    this.#latest = { arbitrary, origin, shrunk, path };
    return shrunk.value;
  }

  /** Called when a trial ends. Only what a failed one took is shrunk further. */
  conclude(hasFailed: boolean): void {
    if (hasFailed) {
      this.#atFailure = this.#latest;
      this.path = this.#latest?.path ?? this.path;
      this.origin = this.#latest?.origin.value_ ?? this.origin;
    }
    this.#latest = undefined;
  }

  shrink(): Stream<Draw> {
    if (!this.#atFailure) return this.fc.Stream.nil();
    const { arbitrary, shrunk, path } = this.#atFailure;
    let index = 0;
    return arbitrary
      .shrink(shrunk.value_, shrunk.context)
      .map(() => new Draw(this.fc, this.generate, [...path, index++], this.origin));
  }
}

export function draws(fc: FastCheck): Arbitrary<Draw> {
  class Draws extends fc.Arbitrary<Draw> {
    generate(random: Random, biasFactor: number | undefined): Value<Draw> {
      const own = random.clone();
      for (let count = 0; count < RESERVED_NUMBERS; count++) random.nextInt(0, 1);
      return new fc.Value(new Draw(fc, (arbitrary) => arbitrary.generate(own.clone(), biasFactor)), undefined);
    }

    canShrinkWithoutContext(value: unknown): value is Draw {
      return value instanceof Draw;
    }

    shrink(draw: Draw): Stream<Value<Draw>> {
      return draw.shrink().map((smaller) => new fc.Value(smaller, undefined));
    }
  }
  return new Draws();
}

/** Whether an error is fast-check's refusal to choose from nothing, as in `constantFrom(...[])` or `nat(-1)`. */
export function isEmptyChoice(error: unknown): boolean {
  const message = String((error as Error | undefined)?.message);
  return /^fc\.\w+ (expects at least one|(maximum )?value should be .*greater than)/.test(message);
}
