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

/** Where generated code stopped, and what its last step gave. */
export type Handover = Pick<Call, 'at' | 'cell' | 'nesting' | 'olds' | 'result'> & { answer: unknown; threw: boolean };

/** Finishes a call that generated code began. */
export function takeOver(call: Call, { answer, threw, ...progress }: Handover): unknown {
  Object.assign(call, progress);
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
        break;
      default:
        ask(call, step);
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
  const settled = (failed: boolean): ((outcome: unknown) => unknown) =>
    function continuation(outcome) {
      if (cell) {
        cell.state -= PENDING;
        call.nesting = enter(cell);
      }
      call.continuation = continuation;
      call.result = outcome;
      if (failed) fail(call, outcome);
      call.at++;
      return proceed(call);
    };
  const checked = promise.then(settled(false), settled(true));
  // Some libraries hang handles such as `cancel` on their promises.
  for (const key of call.plan.isAsync ? [] : Object.getOwnPropertyNames(promise)) {
    if (!(key in checked)) Object.defineProperty(checked, key, Object.getOwnPropertyDescriptor(promise, key)!);
  }
  return checked;
}

function watchResumptions(call: Call): void {
  const { plan, self, args } = call;
  try {
    call.result = watchIterator(call.result, plan.target, (body, isAsync, entry, close) => {
      // A loop does not close an iterator whose `next` throws, so a violation would leave its `finally` unrun.
      const closeAndThrow = (error: unknown): unknown => {
        const rethrow = (): never => {
          throw error;
        };
        if (!isViolation(error)) return rethrow();
        if (isAsync) return Promise.resolve().then(close).then(rethrow, rethrow);
        try {
          close();
        } finally {
          rethrow();
        }
      };
      try {
        const result = interpret(
          Object.assign({}, plan, { steps: plan.resumptionSteps, body, isAsync, entry }),
          self,
          args,
        );
        return isAsync ? (result as Promise<unknown>).catch(closeAndThrow) : result;
      } catch (error) {
        return closeAndThrow(error);
      }
    });
  } catch (error) {
    halt(call, error);
  }
}
