import type { Kind } from '../clauses/clause';
import { brand } from '../clauses/shared';

export interface ViolationDetails {
  readonly kind: Kind;
  readonly blame: 'caller' | 'callee';
  readonly target: string;
  readonly condition: string;
  readonly values: Readonly<Record<string, string>>;
  readonly location?: string;
}

/** A broken contract. `assert` and `defined` throw this class itself. */
export class ContractViolation extends Error {
  declare readonly kind: 'requires' | 'ensures' | 'invariant' | 'assert';
  declare readonly blame: 'caller' | 'callee';
  /** 'Account.withdraw'; 'Account.constructor' for construction. */
  declare readonly target: string;
  /** The predicate as text: 'amount <= self.balance'. */
  declare readonly condition: string;
  /** Rendered text, never the objects: { amount: '150', 'self.balance': '100' }. */
  declare readonly values: Readonly<Record<string, string>>;
  /** Where the clause is written, if a build tool has noted that: 'src/account.ts:12'. */
  declare readonly location?: string;
}

/** A call that should not have been made. */
export class PreconditionViolation extends ContractViolation {}
/** A call that did not deliver what it promised. */
export class PostconditionViolation extends ContractViolation {}
/** An object in a state that its class rules out. */
export class InvariantViolation extends ContractViolation {}

brand(ContractViolation, 'ContractViolation');
brand(PreconditionViolation, 'PreconditionViolation');
brand(PostconditionViolation, 'PostconditionViolation');
brand(InvariantViolation, 'InvariantViolation');

const CLASSES = {
  requires: PreconditionViolation,
  ensures: PostconditionViolation,
  invariant: InvariantViolation,
  assert: ContractViolation,
};

export function createViolation(message: string, details: ViolationDetails, options?: ErrorOptions): ContractViolation {
  return Object.assign(new CLASSES[details.kind](message, options), details);
}

/** Keeps an error's cause from `console.log` and its like, which run no getter. */
export function concealCause(error: Error): void {
  let { cause } = error;
  Object.defineProperty(error, 'cause', { get: () => cause, set: (value) => (cause = value) });
}

/** Starts an error's stack at the caller of `entry`, where the engine can. */
export function startStackBelow(error: Error, entry: Function): string {
  try {
    Error.captureStackTrace?.(error, entry);
    // Node's frame can stand before those that await. Reading the stack also frees the receivers that it holds.
    error.stack = error.stack?.replace(/\n +at .*processTicksAndRejections.*/, '');
  } catch {
    // A frozen error keeps its stack.
  }
  return String(error.stack);
}
