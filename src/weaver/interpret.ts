import { levelFor, SUSPENDED, suspension } from '../settings/suspension';
import { isViolation } from '../violations/raise';
import { ask, judge } from './ask';
import { callWith, createCall, halt, HALTED, type Call } from './call';
import { newCell } from './class-view';
import { watchIterator } from './iterators';
import { enter, FIRST_CHECK, FRESH, leave, markBuilt, PENDING, type Cell } from './nesting';
import { AWAIT, BODY, BUILT, ENTER, ITERATE, LEAVE, PRECONDITION, type Plan, type Step } from './plan';

/** Makes one checked call. */
export function interpret(plan: Plan, self: unknown, args: unknown[]): unknown {
  const { gate } = plan.view;
  if (suspension.state === SUSPENDED || gate.rank < plan.floor) return plan.body.apply(self, args);
  return proceed(createCall(plan, self, args, levelFor(gate)));
}

/** Finishes a call that generated code began, given what its last step answered or threw. */
export function takeOver(call: Call, answer: unknown, threw: boolean): unknown {
  const step = call.plan.steps[call.at]!;
  if (step.action >= PRECONDITION) judge(call, step, answer, threw);
  else if (step.action === BODY) fail(call, answer);
  else return proceed(call);
  call.at++;
  return proceed(call);
}

function proceed(call: Call): unknown {
  const { plan } = call;
  const { steps, view } = plan;
  for (; call.at < steps.length; call.at++) {
    const step = steps[call.at]!;
    if (step.action >= PRECONDITION) {
      ask(call, step);
      continue;
    }
    switch (step.action) {
      case ENTER:
        if (view.gate.rank >= step.rank) call.nesting = enter((call.cell = cellOf(call)));
        break;
      case BODY:
        if (!call.failed) runBody(call);
        break;
      case AWAIT:
        if (follows(call, step) && (plan.isAsync || isNativePromise(call.result))) return proceedWhenSettled(call);
        break;
      case ITERATE:
        if (follows(call, step)) watchResumptions(call);
        break;
      case LEAVE:
        if (call.cell) call.nesting = leaveObject(call, call.cell);
        break;
      case BUILT:
        if (!call.failed && view.gate.rank >= step.rank) call.nesting = markBuilt(cellOf(call));
    }
  }
  if (!call.failed) return call.result;
  if (plan.isAsync && !call.continuation) return Promise.reject(call.result);
  throw call.result;
}

function cellOf({ plan: { view }, self }: Call): Cell {
  return view.stamp!.read(self as object) ?? newCell(view, self as object);
}

function leaveObject({ plan, nesting, level }: Call, cell: Cell): number {
  const after = leave(cell, nesting);
  if (after !== FRESH || !plan.endsConstruction || plan.view.constructing || level === HALTED) return after;
  markBuilt(cell);
  return FIRST_CHECK;
}

function runBody(call: Call): void {
  try {
    call.result = callWith(call.plan.body, call.self, call.args);
    if (call.plan.member.role === 'constructor') call.self = call.result;
  } catch (error) {
    fail(call, error);
  }
}

function fail(call: Call, error: unknown): void {
  call.result = error;
  call.failed = true;
  if (isViolation(error)) halt(call, error);
}

/** Whether there is a reason to stay with the call after its body has returned. */
function follows(call: Call, step: Step): boolean {
  return !call.failed && (call.cell !== undefined || call.level >= step.rank);
}

// By name, so that promises of another realm count. A subclass may start work in its `then`, so it does not.
function isNativePromise(value: unknown): boolean {
  try {
    const promise = value as Promise<unknown> | null;
    return (
      typeof value === 'object' && promise?.[Symbol.toStringTag] === 'Promise' && promise.constructor.name === 'Promise'
    );
  } catch {
    return false;
  }
}

function proceedWhenSettled(call: Call): Promise<unknown> {
  const { cell } = call;
  const promise = call.result as Promise<unknown>;
  if (cell) {
    cell.state += PENDING;
    leave(cell, call.nesting);
  }
  const onValue = (value: unknown): unknown => proceedSettled(call, value, false, onValue);
  const onError = (error: unknown): unknown => proceedSettled(call, error, true, onError);
  const checked = promise.then(onValue, onError);
  // Some libraries hang handles such as `cancel` on their promises.
  for (const key of call.plan.isAsync ? [] : Object.getOwnPropertyNames(promise)) {
    if (!(key in checked)) Object.defineProperty(checked, key, Object.getOwnPropertyDescriptor(promise, key)!);
  }
  return checked;
}

function proceedSettled(call: Call, outcome: unknown, failed: boolean, continuation: Function): unknown {
  const { cell } = call;
  if (cell) {
    cell.state -= PENDING;
    call.nesting = enter(cell);
  }
  call.continuation = continuation;
  call.result = outcome;
  if (failed) fail(call, outcome);
  call.at++;
  return proceed(call);
}

function watchResumptions(call: Call): void {
  const { plan, self, args } = call;
  try {
    call.result = watchIterator(call.result, plan.target, (resumption) =>
      interpret(Object.assign({}, plan, resumption, { steps: plan.resumptionSteps }), self, args),
    );
  } catch (error) {
    halt(call, error);
  }
}
