// Runs any plan's steps.
import { levelFor, ONE_DEEPER, running, SUSPENDED, suspension } from '../settings/suspension';
import { ask } from './ask';
import {
  dropExpectation,
  expectPromise,
  proceedBesidePromise,
  proceedWhenSettled,
  reuseEarlierPromise,
} from './awaiting';
import { callWith, createCall, halt, HALTED, takeOutcome, type Call } from './call';
import { FRESH, PENDING, type Cell } from './cells';
import { cellOf } from './class-view';
import { watchIterator, type Halves } from './iterators';
import { enter, FIRST_CHECK, INDIRECT, leave, markBuilt, ON_STACK, OUTSIDE, standingAmongPending } from './nesting';
import { stopAttributing } from './pending';
import type { Plan } from './plan';
import { isFollowable } from './promises';
import { originOf } from './set-off';
import { ATTRIBUTE, AWAIT, BUILT, ENTER, ITERATE, LEAVE, PRECONDITION, type Step } from './steps';

export const HALVES: Halves = { beginCall, endCall };

/** Makes one checked call. */
export function interpret(plan: Plan, self: unknown, args: unknown[]): unknown {
  const { gate } = plan.view;
  if (isUnchecked(plan)) return runBody(plan, self, args);
  return proceed(createCall(plan, self, args, levelFor(gate), plan.entry));
}

const isUnchecked = ({ view, floor }: Plan): boolean => suspension() === SUSPENDED || view.gate.rank < floor;

/** For a caller that runs the body itself: takes a call up to there, or gives nothing if it is not to be checked. */
export function beginCall(plan: Plan, self: unknown, args: unknown[], entry = plan.entry): Call | undefined {
  return isUnchecked(plan) ? undefined : admit(createCall(plan, self, args, levelFor(plan.view.gate), entry));
}

/** Takes a call from its body to its end, given what the body returned or threw. */
export function endCall(call: Call, outcome: unknown, threw: boolean): unknown {
  if (call.pending) stopAttributing(call.pending, call.outerCall);
  takeOutcome(call, outcome, threw);
  if (!threw && call.plan.member.role === 'constructor') call.self = outcome;
  return proceedToEnd(call);
}

/** Takes a call from the step that it is at to its body, or throws what refuses it. */
export function admit(call: Call): Call {
  proceedToBody(call);
  if (call.failed) proceedToEnd(call);
  return call;
}

/** Takes a call from a step before its body to its end. */
export function proceed(call: Call): unknown {
  const { plan } = call;
  proceedToBody(call);
  if (call.failed) return plan.kind.rejects ? rejectRefused(call) : proceedToEnd(call);
  const before = running.state;
  let outcome;
  let threw = false;
  running.state = before + ONE_DEEPER;
  try {
    outcome = callWith(plan.body, call.self, call.args);
  } catch (error) {
    outcome = error;
    threw = true;
  }
  running.state = before;
  return endCall(call, outcome, threw);
}

async function rejectRefused(call: Call): Promise<unknown> {
  return proceedToEnd(call);
}

function runBody({ body }: Plan, self: unknown, args: unknown[]): unknown {
  const before = running.state;
  running.state += ONE_DEEPER;
  try {
    return callWith(body, self, args);
  } finally {
    running.state = before;
  }
}

function proceedToBody(call: Call): void {
  const { steps, bodyAt, view } = call.plan;
  for (; call.at < bodyAt; call.at++) {
    const step = steps[call.at]!;
    if (step.action >= PRECONDITION) {
      ask(call, step);
    } else if (view.gate.rank >= step.rank) {
      if (step.action === ENTER) enterObject(call, cellOf(view, call.self));
      if (step.action === ATTRIBUTE && call.plan.expectsPromise) expectPromise(call);
    }
  }
}

function enterObject(call: Call, cell: Cell): void {
  call.cell = cell;
  call.standing = enter(cell, call.plan.view.gate);
  if (call.standing === INDIRECT) call.origin = originOf(cell);
}

export function proceedToEnd(call: Call): unknown {
  const { plan } = call;
  const { steps, view, kind } = plan;
  for (; call.at < steps.length; call.at++) {
    const step = steps[call.at]!;
    if (step.action >= PRECONDITION) {
      ask(call, step);
      continue;
    }
    switch (step.action) {
      case AWAIT:
        if (kind.isOpen && !call.failed) kind.rejects = isFollowable(call.result, true);
        if (follows(call, step) && isFollowable(call.result, kind.isAsync) && !reuseEarlierPromise(call)) {
          return (plan.keepsPromises ? proceedBesidePromise : proceedWhenSettled)(call, proceedToEnd);
        }
        if (call.pending) dropExpectation(call);
        break;
      case ITERATE:
        if (follows(call, step)) watchResumptions(call);
        break;
      case LEAVE:
        if (call.cell && call.standing !== ON_STACK) call.standing = leaveObject(call, call.cell);
        break;
      case BUILT:
        if (!call.failed && view.gate.rank >= step.rank) {
          call.standing = markBuilt((call.cell = cellOf(view, call.self)), view.gate);
        }
    }
  }
  if (call.failed) throw call.result;
  return call.result;
}

function leaveObject({ plan, level }: Call, cell: Cell): number {
  const { view } = plan;
  const standing = leave(cell, view.gate);
  const mayEndConstruction = cell.state & FRESH && plan.endsConstruction && !view.constructing && level !== HALTED;
  if (!mayEndConstruction || (cell.state & PENDING && standingAmongPending(cell, view.gate) !== OUTSIDE))
    return standing;
  markBuilt(cell, view.gate);
  return FIRST_CHECK;
}

/** Whether there is a reason to stay with the call after its body has returned. */
function follows(call: Call, step: Step): boolean {
  return !call.failed && (call.cell !== undefined || call.level >= step.rank);
}

function watchResumptions(call: Call): void {
  try {
    call.result = watchIterator(call, HALVES);
  } catch (error) {
    halt(call, error);
  }
}
