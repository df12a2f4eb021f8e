import type { Evidence } from '../clauses/notes';
import type { Signature } from './signature';

/** The call in which a clause failed. */
export interface Scene {
  /** The member's own name. */
  readonly name: string;
  /** Whether that name may be a minifier's. */
  readonly isNameLost?: boolean;
  /** Of the function that was called, and of those that it overrides. */
  readonly signatures: readonly Signature[];
  readonly self: unknown;
  readonly args: readonly unknown[];
  /** What the predicate was given. */
  readonly inputs: readonly unknown[];
  readonly evidence?: Evidence | undefined;
  /** What the predicate or the body threw. */
  readonly cause?: unknown;
}
