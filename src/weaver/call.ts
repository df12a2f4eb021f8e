import { ALWAYS, type Callable } from '../clauses/clause';
import { BUSY, type Cell } from './nesting';
import type { Plan } from './plan';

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
  /** The cell's state on entry, and later on exit. */
  nesting: number;
  olds: unknown[] | undefined;
  /** What the call returns or, if it has `failed`, throws. */
  result: unknown;
  failed: boolean;
  /** A bit for each kind of clause that has had its say: one failed and was observed, or an alternative accepted. */
  decided: number;
  /** Set once the call has gone on from a promise; stacks then start below this function. */
  continuation: Function | undefined;
}

export function createCall(plan: Plan, self: unknown, args: unknown[], level: number): Call {
  return {
    plan,
    args,
    self,
    at: 0,
    level,
    cell: undefined,
    nesting: BUSY,
    olds: undefined,
    result: undefined,
    failed: false,
    decided: 0,
    continuation: undefined,
  };
}

/** Ends the call with an error that no later check may mask. */
export function halt(call: Call, error: unknown): void {
  call.result = error;
  call.failed = true;
  call.level = HALTED;
}

/** `apply`, but quicker for the commonest case. */
export function callWith(fn: Callable, self: unknown, args: unknown[]): unknown {
  return args.length === 1 ? fn.call(self, args[0]) : fn.apply(self, args);
}
