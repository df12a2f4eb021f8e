import { ALWAYS, type Callable } from '../clauses/clause';
import { isViolation } from '../violations/raise';
import type { Cell, PendingCall } from './cells';
import { UNTRACKED } from './nesting';
import type { Plan } from './plan';
import type { Origin } from './set-off';

/** A level below every rank: once a violation is in flight, nothing more is checked. */
export const HALTED = ALWAYS - 1;

/** One call on its way through its plan's steps. */
export interface Call {
  readonly plan: Plan;
  readonly args: unknown[];
  self: unknown;
  /** The index of the current step. */
  at: number;
  /** The highest rank to check. */
  level: number;
  /** The object's cell, if the call is tracked. */
  cell: Cell | undefined;
  /** Its standing on entry, and later on exit. */
  standing: number;
  /** Set for a tracked call that is async, or is expected to be. */
  pending: PendingCall | undefined;
  /** The call that the code which made it comes from, once `pending` has taken that place. */
  outerCall: PendingCall | undefined;
  /** Whether the invariant was false on entry, and the call went on all the same. */
  foundFalse: boolean;
  /** Set for an `INDIRECT` call that is to look at the invariant. */
  origin: Origin | undefined;
  /** Whether its caller gets the promise that its body returned, so that the call is pending although it returns. */
  returnsOwnPromise: boolean;
  olds: unknown[] | undefined;
  /** What the call returns or, if it has `failed`, throws. */
  result: unknown;
  failed: boolean;
  /** A bit for each kind of clause that has had its say: one failed and was observed, or an alternative accepted. */
  decided: number;
  /** Whether the call has gone on from a promise. */
  hasWaited: boolean;
  /** A violation's stack starts below this function. */
  entry: Function;
}

export function createCall(plan: Plan, self: unknown, args: unknown[], level: number, entry: Function): Call {
  return {
    plan,
    args,
    self,
    at: 0,
    level,
    cell: undefined,
    standing: UNTRACKED,
    pending: undefined,
    outerCall: undefined,
    foundFalse: false,
    origin: undefined,
    returnsOwnPromise: false,
    olds: undefined,
    result: undefined,
    failed: false,
    decided: 0,
    hasWaited: false,
    entry,
  };
}

/** Ends the call with an error that no later check may mask. */
export function halt(call: Call, error: unknown): void {
  call.result = error;
  call.failed = true;
  call.level = HALTED;
}

/** Takes what the body returned or threw, or what its promise settled with. */
export function takeOutcome(call: Call, outcome: unknown, threw: boolean): void {
  call.result = outcome;
  call.failed = threw;
  if (threw && isViolation(outcome)) halt(call, outcome);
}

/** `apply`, but quicker for the commonest case. */
export function callWith(fn: Callable, self: unknown, args: unknown[]): unknown {
  return args.length === 1 ? fn.call(self, args[0]) : fn.apply(self, args);
}
