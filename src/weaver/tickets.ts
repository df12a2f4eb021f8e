// A ticket is what a wrapper holds while it runs the body itself. Generated code packs it into a small integer.
import type { Call } from './call';
import { rebuildCall } from './hand-over';
import { endCall } from './interpret';
import type { Plan } from './plan';

/** Nothing is to be done after the body. */
export const FINISHED = -1;

/** `FINISHED`, a packed call, a packed call followed by its captures, or a call that the interpreter has. */
export type Begun = number | [packed: number, ...olds: unknown[]] | Call;
/** The body threw or, where nothing was begun, the checks before it did. */
export interface Failed {
  readonly threwIn: Begun | undefined;
}
export type Ticket = Begun | Failed;

export const isFailed = (ticket: Ticket): ticket is Failed => typeof ticket === 'object' && 'threwIn' in ticket;

/** A member's calls, for one class of receiver and one number of arguments. */
export interface Variant {
  /** The whole call. */
  run(self: unknown, ...args: unknown[]): unknown;
  /** The call up to its body, for a wrapper that runs the body itself. It throws if the call is refused. */
  begin(self: unknown, ...args: unknown[]): Begun;
  /** The rest of such a call, given what the body returned or threw. */
  end(ticket: Ticket, self: unknown, outcome: unknown, ...args: unknown[]): unknown;
}

// From the lowest bits up: the level, the standing, and which of the member's variants began the call.
export const FIELD_MASK = 3;
export const STANDING_SHIFT = 2;
export const VARIANT_SHIFT = 4;

/** Has the interpreter end the call that a ticket stands for. `variants` holds the plan of each of the member's variants. */
export function redeem(ticket: Ticket, variants: Plan[], self: unknown, outcome: unknown, args: unknown[]): unknown {
  const threw = isFailed(ticket);
  const begun = threw ? ticket.threwIn : ticket;
  if (begun !== undefined && begun !== FINISHED) return endCall(callOf(begun, variants, self, args), outcome, threw);
  if (threw) throw outcome;
  return outcome;
}

function callOf(ticket: Begun, variants: Plan[], self: unknown, args: unknown[]): Call {
  if (typeof ticket !== 'number' && !Array.isArray(ticket)) return ticket;
  const [packed, ...olds] = typeof ticket === 'number' ? [ticket] : ticket;
  const plan = variants[packed >> VARIANT_SHIFT]!;
  return rebuildCall(plan, packed & FIELD_MASK, (packed >> STANDING_SHIFT) & FIELD_MASK, self, args, olds);
}
