/** A function that the library calls without knowing its signature. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** How a clause was written. */
export type Form =
  | 'requires'
  | 'requires.state'
  | 'requires.args'
  | 'ensures'
  | 'ensures.old'
  | 'ensures.onThrow'
  | 'ensures.onThrow.old'
  | 'ensures.yields'
  | 'invariant'
  | 'rule'
  | 'late'
  | 'once';

/** Whether a form takes a capture before its predicate. */
export const capturesOld = (form: string): boolean => form.endsWith('.old');

export type Kind = 'requires' | 'ensures' | 'invariant' | 'assert';

/** A clause is checked when the level in force reaches its rank. */
export const ALWAYS = 0;
export const RANKS: Readonly<Record<Kind, number>> = { requires: 1, ensures: 2, invariant: 3, assert: 3 };

/** What decides how a failure is reported. */
export interface Reporting {
  readonly kind: Kind;
  /** A function gets what the predicate got. */
  readonly message?: string | Callable | undefined;
  readonly always?: boolean | undefined;
  readonly redact?: boolean | undefined;
  readonly error?: ((violation: never) => Error) | undefined;
}

/** One predicate, and what was said about it. */
export interface Clause extends Reporting {
  readonly form: Form;
  readonly check: Callable;
  /** `ensures.old` and `ensures.onThrow.old`: takes the value that `check` gets as `old`. */
  readonly capture?: Callable;
  /** `requires.args`: the argument that `check` gets. */
  readonly position?: number;
  /** `rule`: reads the field that `check` gets. */
  readonly read?: (self: unknown) => unknown;
  /** The name of the value that `check` gets, where it is known in advance. */
  readonly subject?: string;
  /** Binds this member alone: it is not inherited, and is no alternative to an inherited precondition. */
  readonly local?: boolean;
  /** Where it is written, if a build tool has noted that. */
  readonly location?: string | undefined;
  /** Sorts a class's invariants and rules into source order; decorators are applied in another. */
  readonly order?: number;
}

export function rankOf(clause: Reporting): number {
  return clause.always ? ALWAYS : RANKS[clause.kind];
}

/** 'AsyncFunction', 'GeneratorFunction', 'AsyncGeneratorFunction', or '' for a plain function. */
export function functionKind(fn: Function): string {
  return (fn as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? '';
}
