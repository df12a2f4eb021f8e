import type { Callable } from '../clauses/clause';
import { callWith, type Call } from './call';
import { ON_YIELD, POSTCONDITION, type Step } from './steps';

/** Calls `fn` with a step's inputs. */
export function callWithInputs(fn: Callable, call: Call, step: Step): unknown {
  const { self, args } = call;
  switch (step.inputs) {
    case 'self':
      return fn(self);
    case 'args':
      return callWith(fn, self, args);
    case 'outcome, call':
      return fn(outcomeOf(call, step), { self, args });
    case 'one argument':
      return fn(args[step.clause!.position!]);
    case 'self, args':
      return fn(self, ...args);
    case 'field, self':
      return fn(step.clause!.read!(self), self);
    case 'outcome, call with old':
      return fn(outcomeOf(call, step), { self, args, old: call.olds?.[step.slot] });
  }
}

function outcomeOf({ result, args, plan }: Call, { action }: Step): unknown {
  if (action === ON_YIELD) return (result as IteratorResult<unknown>).value;
  return action === POSTCONDITION && plan.member.role === 'set' ? args[0] : result;
}
