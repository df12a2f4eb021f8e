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
}

export type ClassOptions<C, Key extends keyof Instance<C>> = RunOptions & {
  /** The members to call, with the arbitraries of their arguments. */
  readonly calls: { readonly [K in Key]: ArbitrariesFor<Instance<C>[K]> };
  /** The most calls that are tried on one object. Default 50. */
  readonly maxCalls?: number;
  /** Set it if an override's precondition states only the calls that it adds to its base's. Default false. */
  readonly partialOverrides?: boolean;
} & ([] extends ConstructorArgs<C>
    ? { readonly construct?: Arbitraries<ConstructorArgs<C>> }
    : { readonly construct: Arbitraries<ConstructorArgs<C>> });

export interface FunctionOptions<Args extends unknown[]> extends RunOptions {
  readonly args: Arbitraries<Args>;
}

/** How often a member got past its precondition, and how often it did not. */
export interface Tally {
  ran: number;
  refused: number;
}
