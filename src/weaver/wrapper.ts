// The functions that stand in for members. Their identity never changes.
// What they need comes as parameters, which the engine reads faster than constants or imports.
import type { Callable } from '../clauses/clause';
import type { Member } from '../clauses/declarations';
import { ONE_DEEPER, running } from '../settings/suspension';
import { Dispatcher } from './dispatch';

// Running a body from within its checks is quickest, but keeps three frames of ours on the stack. From this depth on,
// the wrapper runs the body itself, so that a recursion pays for only one at each level.
const DEEP = 32 * ONE_DEEPER;

export const createWrapper = (member: Member): Callable => wrapperFor(new Dispatcher(member), running, DEEP);

/** The wrapper of a constructor. Its receiver, for the dispatcher, is `new.target`. */
export function createSubclass(member: Member): Function {
  return subclassFor(member.source as new () => object, new Dispatcher(member), running, DEEP);
}

function wrapperFor(dispatcher: Dispatcher, now: typeof running, deep: number): Callable {
  // Method syntax: like the member, it cannot be called with `new`.
  return {
    checked(this: unknown, ...args: unknown[]): unknown {
      if (now.state < deep) return dispatcher.run(this, ...args);
      let ticket, outcome;
      try {
        ticket = dispatcher.begin(this, ...args);
        outcome = dispatcher.body.call(this, ...args);
      } catch (error) {
        outcome = error;
        ticket = { threwIn: ticket };
      }
      return dispatcher.end(ticket, this, outcome, ...args);
    },
  }.checked;
}

function subclassFor(original: new () => object, dispatcher: Dispatcher, now: typeof running, deep: number): Function {
  return class extends original {
    // @ts-expect-error: the original is called between the checks, and not by `super`.
    constructor(...args: unknown[]) {
      if (now.state < deep) return dispatcher.run(new.target, ...args) as object;
      let ticket, outcome;
      try {
        ticket = dispatcher.begin(new.target, ...args);
        outcome = dispatcher.body.call(new.target, ...args);
      } catch (error) {
        outcome = error;
        ticket = { threwIn: ticket };
      }
      return dispatcher.end(ticket, new.target, outcome, ...args) as object;
    }
  };
}
