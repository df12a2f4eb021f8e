/** A fast-check arbitrary. It is described by shape, so that these types compile where fast-check is absent. */
export interface Arbitrary<T> {
  generate(...args: never): { readonly value: T };
}

/** An arbitrary for each parameter, or one for the whole list where the arguments depend on each other. */
export type Arbitraries<Args extends unknown[]> =
  Readonly<{ [I in keyof Args]: Arbitrary<Args[I]> }> | Arbitrary<Readonly<Args>>;

/** A method takes its parameters. A property is read if it is given none, and written if it is given one. */
export type ArbitrariesFor<Member> = [NonNullable<Member>] extends [(...args: infer Args) => unknown]
  ? Arbitraries<Args>
  : Arbitraries<[value?: Member]>;

export type Class = new (...args: never) => object;
export type ConstructorArgs<C> = C extends new (...args: infer Args) => unknown ? Args : never;
export type Instance<C> = C extends new (...args: never) => infer Object ? Object : never;

export interface RunOptions {
  /** Makes the runs repeatable. A failure's report gives the seed that was used. */
  readonly seed?: number;
  /** How many objects are built, or how many calls of a function are tried. Default 100. */
  readonly runs?: number;
  /**
   * How many milliseconds a call may wait with no timer or I/O running, before it counts as stuck. Without it, a call
   * fails as stuck only once the event loop has run dry.
   */
  readonly patience?: number;
}

/** What is called on an object, and how. */
export interface CallOptions<Self, Key extends keyof Self> extends RunOptions {
  /**
   * The members to call, with the arbitraries of their arguments. A function of the object gives them anew before each
   * call, or gives `undefined` to skip it.
   */
  readonly calls: {
    readonly [K in Key]: ArbitrariesFor<Self[K]> | ((self: Self) => ArbitrariesFor<Self[K]> | undefined);
  };
  /** The most calls that are tried on one object. Default 50. */
  readonly maxCalls?: number;
  /** The most calls that are under way at once. Default 1. */
  readonly concurrency?: number;
  /** Whether a call that is still waiting when no more can be made is a failure. Default true, unless calls overlap. */
  readonly mustSettle?: boolean;
  /** Set it if an override's precondition states only the calls that it adds to its base's. Default false. */
  readonly partialOverrides?: boolean;
}

/** The arbitraries of a constructor or factory. They may be left out if it needs no arguments. */
export type ConstructOption<Args extends unknown[]> = [] extends Args
  ? { readonly construct?: Arbitraries<Args> }
  : { readonly construct: Arbitraries<Args> };

export type ClassOptions<C, Key extends keyof Instance<C>> = CallOptions<Instance<C>, Key> &
  ConstructOption<ConstructorArgs<C>>;

export type FactoryOptions<Args extends unknown[], Made, Key extends keyof Awaited<Made>> = {
  /** Makes the object in place of `new`, from the arguments that `construct` gives. It may be async. */
  readonly factory: (...args: Args) => Made;
} & CallOptions<Awaited<Made>, Key> &
  ConstructOption<NoInfer<Args>>;

export interface FunctionOptions<Args extends unknown[]> extends RunOptions {
  readonly args: Arbitraries<Args>;
}

/** How often a member got past its precondition, and how often it did not. */
export interface Tally {
  ran: number;
  refused: number;
  /** How many of the calls that ran were left waiting. It is there only where that is no failure. */
  unsettled?: number;
}
