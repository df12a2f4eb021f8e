// What a wrapper holds while it runs the body itself. Generated code packs it into a small integer, and so allocates nothing.
import type { Call } from './call';
import { rebuildCall } from './hand-over';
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

// From the lowest bits up: the level, the standing, and which of the member's variants began the call.
export const FIELD_MASK = 3;
export const STANDING_SHIFT = 2;
export const VARIANT_SHIFT = 4;

/** The call that a ticket stands for, at its body. `variants` holds the plan of each of the member's variants. */
export function callOf(ticket: Begun, variants: Plan[], self: unknown, args: unknown[]): Call {
  if (typeof ticket !== 'number' && !Array.isArray(ticket)) return ticket;
  const [packed, ...olds] = typeof ticket === 'number' ? [ticket] : ticket;
  const plan = variants[packed >> VARIANT_SHIFT]!;
  return rebuildCall(plan, packed & FIELD_MASK, (packed >> STANDING_SHIFT) & FIELD_MASK, self, args, olds);
}
