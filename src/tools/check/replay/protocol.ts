// What the checker sends to the process that replays counterexamples.

/** The global through which the clause in question is watched. */
export const WATCH = '__provisoWatch';
/** The export that holds the declarations which the counterexample names. */
export const DECLARED = '__provisoDeclared';

export interface Module {
  /** CommonJS. */
  readonly code: string;
  /** Where a specifier leads: to a file, or to an entry of the library. */
  readonly imports: Record<string, { readonly file?: string; readonly entry?: string }>;
}

export interface Program {
  readonly modules: Record<string, Module>;
  /** The file that declares each name in the code. */
  readonly names: Record<string, string>;
  readonly code: string;
  /** The globals that the modules may use. */
  readonly globals: readonly string[];
  /** What chance and the clocks give, by the name of the function. */
  readonly draws: Readonly<Record<string, number>>;
  readonly expected: { readonly kind: string; readonly target: string | undefined; readonly isWatched: boolean };
}

export interface Result {
  readonly isBroken: boolean;
  /** The statements that fix what it read of chance and the clocks. */
  readonly setUp: readonly string[];
}
