// A call that comes from a pending call may be part of its work, or only be set off by it, as a request is by a method
// that listens. The async context is the same for both, so they are told apart only when an invariant has turned false.
import type { Clause } from '../clauses/clause';
import { isInEventCallback } from '../engine/event-callback';
import { isNamedOnStack } from '../engine/stack';
import type { Cell, PendingCall } from './cells';
import { pendingCallBehind } from './pending';

/** How a call came from a pending call on its object. */
export interface Origin {
  readonly maker: PendingCall;
  readonly isEvent: boolean;
  foundFalse: boolean;
}

/** A call that found a clause true and left it false. */
export interface Breach {
  readonly target: string;
  readonly clause: Clause;
  /** How many calls have since found it false, and left it so. */
  laterCalls: number;
}

/** How many such calls show that the object is not just in the middle of a change. */
const LATER_CALLS = 10;

/** How often to ask whether calls are the pending call's own work. Asking takes microseconds. */
const CALLS_PER_SAMPLE = 64;

interface Sample {
  calls: number;
  isOwnWork: boolean;
  /** Whether no microtask has run since it was taken. */
  isCurrent: boolean;
}

const samples = new WeakMap<PendingCall, Sample>();
const latestBreach = new WeakMap<PendingCall, Breach>();

/** Nothing where the call can only be taken for a part of the pending one. */
export function originOf(cell: Cell): Origin | undefined {
  const maker = pendingCallBehind(cell)!;
  const isEvent = isInEventCallback();
  return isEvent || (maker.frameName && !isInOwnLoop(maker)) ? { maker, isEvent, foundFalse: false } : undefined;
}

/** A loop that adds many items must not pay, for each, for an invariant that goes through all of them. */
function isInOwnLoop(maker: PendingCall): boolean {
  const sample = samples.get(maker) ?? { calls: 0, isOwnWork: false, isCurrent: false };
  if (!sample.calls) samples.set(maker, sample);
  if (++sample.calls % CALLS_PER_SAMPLE) return sample.isOwnWork;
  // So many calls in one go are no request either.
  if (sample.isCurrent) return (sample.isOwnWork = true);
  sample.isCurrent = true;
  void Promise.resolve().then(() => (sample.isCurrent = false));
  return (sample.isOwnWork = isNamedOnStack(maker.frameName!) !== false);
}

/** For a call that finds the invariant false. Gives its origin, if its end is still worth a look. */
export function afterFindingFalse(origin: Origin): Origin | undefined {
  origin.foundFalse = true;
  return latestBreach.has(origin.maker) ? origin : undefined;
}

/** For a call that leaves a clause false: the breach to warn of, if it is time to. */
export function breachToWarnOf(origin: Origin, target: string, clause: Clause): Breach | undefined {
  const { maker, isEvent, foundFalse } = origin;
  if (!foundFalse) {
    const breach = { target, clause, laterCalls: 0 };
    if (isEvent) return breach;
    // A lock's callback and an async request handler look alike. Only the first goes on to mend the object.
    latestBreach.set(maker, breach);
    return undefined;
  }
  const breach = latestBreach.get(maker);
  if (breach?.clause !== clause || (breach.target !== target && ++breach.laterCalls < LATER_CALLS)) return undefined;
  latestBreach.delete(maker);
  return isNamedOnStack(maker.frameName!) === false ? breach : undefined;
}
