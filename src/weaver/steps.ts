import type { Callable, Clause } from '../clauses/clause';

// What a step does. Those from PRECONDITION on ask a clause.
/** Tells the object's cell that the call begins. */
export const ENTER = 0;
/** For a call that will be pending: has what its body starts count as made by it. */
export const ATTRIBUTE = 1;
/** Goes on when the body's promise settles. */
export const AWAIT = 2;
/** Has each resumption of the body's generator checked. */
export const ITERATE = 3;
/** Tells the cell that the call ends. */
export const LEAVE = 4;
/** Tells the cell that construction ends. */
export const BUILT = 5;
export const PRECONDITION = 6;
export const CAPTURE = 7;
export const POSTCONDITION = 8;
export const ON_THROW = 9;
export const ON_YIELD = 10;
export const INVARIANT = 11;

/** What a clause's function is called with. */
export type Inputs =
  'args' | 'self, args' | 'one argument' | 'self' | 'field, self' | 'outcome, call' | 'outcome, call with old';

export interface Step {
  readonly action: number;
  /** The lowest level at which the step has work to do. */
  readonly rank: number;
  readonly clause: Clause | undefined;
  /** The clause's function and its `Inputs`, here because steps have one shape and are quick to read. */
  readonly check: Callable | undefined;
  readonly inputs: Inputs;
  /** Where an `old` value is kept. */
  readonly slot: number;
}

function inputsOf(action: number, clause: Clause | undefined): Inputs {
  if (action === INVARIANT) return clause!.read ? 'field, self' : 'self';
  if (action === CAPTURE || clause?.form === 'requires.state') return 'self, args';
  if (action === PRECONDITION) return clause!.position === undefined ? 'args' : 'one argument';
  return clause?.capture ? 'outcome, call with old' : 'outcome, call';
}

export function step(action: number, rank: number, clause?: Clause, slot = 0): Step {
  const check = action === CAPTURE ? clause!.capture : clause?.check;
  return { action, rank, clause, check, inputs: inputsOf(action, clause), slot };
}

// Above every level. A small integer, unlike Infinity, is stored unboxed.
const NEVER = 9;
export const lowestRank = (steps: Step[]): number => Math.min(NEVER, ...steps.map(({ rank }) => rank));
