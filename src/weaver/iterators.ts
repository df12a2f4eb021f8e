// Has each resumption of a generator checked as a call.
import { refuse } from '../clauses/definition-error';
import { defineHidden } from '../clauses/shared';
import { isViolation } from '../violations/raise';
import type { Call } from './call';
import { BUSY, type Cell } from './cells';
import { planResumptions, type Plan } from './plan';
import { ON_THROW, ON_YIELD } from './steps';

const METHODS = ['next', 'return', 'throw'] as const;
type Method = (typeof METHODS)[number];
type Inner = Record<Method, (...sent: unknown[]) => unknown> & { [Symbol.toStringTag]?: string };

// Hermes may lack the symbol, and Babel then uses this name.
const asyncIteratorKey = (): PropertyKey => Symbol.asyncIterator ?? '@@asyncIterator';

/** The interpreter's work on either side of a body. */
export interface Halves {
  beginCall(plan: Plan, self: unknown, args: unknown[], entry: Function): Call | undefined;
  endCall(call: Call, outcome: unknown, threw: boolean): unknown;
}

/** What is kept of the call that returned an iterator. */
type Origin = Pick<Call, 'plan' | 'self' | 'args'>;

/** One iterator that is being watched. */
interface Watch {
  readonly inner: Inner;
  readonly origin: Origin;
  readonly halves: Halves;
  readonly isAsync: boolean;
  /** The object's cell, if a nested resumption has nothing to check. */
  readonly skipsWhileBusy: Cell | undefined;
  /** Settles when the latest resumption of an async generator has. */
  running: Promise<unknown> | undefined;
}

/** An iterator of the same type as the one that a call's body returned, or that result if it is none. */
export function watchIterator(origin: Call, halves: Halves): unknown {
  const { plan, result, cell } = origin;
  const inner = Object(result) as Inner;
  const checksYields = plan.resumption.after.some(({ action }) => action === ON_YIELD);
  const isAsync = asyncIteratorKey() in inner;
  // What another library's wrapper, or a function that may be async, makes of a generator can be anything.
  const { isOpen, isAsyncGenerator } = plan.kind;
  const isAsWritten = !origin.hasWaited && isGenerator(inner) && (isOpen || isAsync === isAsyncGenerator);
  if (!checksYields && !isAsWritten) return result;
  if (typeof inner.next !== 'function') {
    refuse(plan.target, '@ensures.yields needs a generator. Use @ensures for other results.');
  }
  const hasOwnChecks = isAsync || checksNestedResumptions(plan);
  const watch = { inner, origin, halves, isAsync, skipsWhileBusy: hasOwnChecks ? undefined : cell, running: undefined };
  return inner[Symbol.toStringTag] === 'Generator' ? new WatchedGenerator(watch) : shadow(watch);
}

export const checksNestedResumptions = ({ resumption }: Plan): boolean =>
  resumption.after.some(({ action }) => action === ON_YIELD || action === ON_THROW);

// One that was compiled for an older target has no tag.
const isGenerator = (inner: Inner): boolean => typeof inner.next === 'function' && typeof inner.throw === 'function';

/** For the commonest iterator, a class: it is several times quicker to make and to call than a shadow. */
const WatchedGenerator = /* @__PURE__ */ passForGenerators(
  class {
    readonly #watch: Watch;

    constructor(watch: Watch) {
      this.#watch = watch;
    }
    next(sent: unknown): unknown {
      const watch = this.#watch;
      const cell = watch.skipsWhileBusy;
      return cell && cell.state & BUSY ? watch.inner.next(sent) : resume(watch, 'next', [sent], this.next);
    }
    return(sent: unknown): unknown {
      return resume(this.#watch, 'return', [sent], this.return);
    }
    throw(sent: unknown): unknown {
      return resume(this.#watch, 'throw', [sent], this.throw);
    }
  },
);

/** Has the instances of a class pass for native generators. */
export function passForGenerators<Type extends Function>(type: Type): Type {
  // There is none where a bundler has compiled this file for ES5. They then pass for iterators.
  const generatorPrototype: object | undefined = Object.getPrototypeOf(function* () {}).prototype;
  const iteratorPrototype: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  Object.setPrototypeOf(type.prototype, generatorPrototype ?? iteratorPrototype);
  Reflect.deleteProperty(type.prototype, 'constructor');
  return type;
}

/** An heir of the iterator, so that whatever else it has is still there. */
function shadow(watch: Watch): object {
  const watched: object = Object.create(watch.inner);
  for (const method of METHODS) {
    const entry = (...sent: unknown[]): unknown => (watch.isAsync ? resumeInTurn : resume)(watch, method, sent, entry);
    if (typeof watch.inner[method] === 'function') defineHidden(watched, method, entry);
  }
  // One that was compiled for an older target may answer these with itself, whatever they are called on.
  for (const key of [Symbol.iterator, asyncIteratorKey()]) {
    const iterate: unknown = Reflect.get(watch.inner, key);
    if (typeof iterate !== 'function') continue;
    defineHidden(watched, key, function (this: unknown): unknown {
      const iterator: unknown = iterate.call(this);
      return iterator === watch.inner ? watched : iterator;
    });
  }
  return watched;
}

const resumptionPlans = [new WeakMap<Plan, Plan>(), new WeakMap<Plan, Plan>()];

function resumptionPlan({ origin, isAsync }: Watch): Plan {
  const plans = resumptionPlans[Number(isAsync)]!;
  let plan = plans.get(origin.plan);
  if (!plan) plans.set(origin.plan, (plan = planResumptions(origin.plan, isAsync)));
  return plan;
}

// This is on the stack at each level of a `yield*` recursion, so it holds as little as it can.
function resume(watch: Watch, method: Method, sent: unknown[], entry: Function): unknown {
  let call, outcome;
  try {
    call = begin(watch, entry);
    outcome = watch.inner[method](...sent);
  } catch (error) {
    return end(watch, call, error, true);
  }
  return end(watch, call, outcome, false);
}

/** Resumes a synchronous generator whose owner keeps no `Watch` of it. */
export function resumeOnce(
  inner: Inner,
  origin: Origin,
  halves: Halves,
  method: Method,
  sent: unknown,
  entry: Function,
): unknown {
  const watch = { inner, origin, halves, isAsync: false, skipsWhileBusy: undefined, running: undefined };
  return resume(watch, method, [sent], entry);
}

function begin(watch: Watch, entry: Function): Call | undefined {
  const { origin, halves } = watch;
  return halves.beginCall(resumptionPlan(watch), origin.self, origin.args, entry);
}

function end({ inner, halves, isAsync }: Watch, call: Call | undefined, outcome: unknown, threw: boolean): unknown {
  try {
    if (call) return halves.endCall(call, outcome, threw);
    if (threw) throw outcome;
    return outcome;
  } catch (error) {
    if (!isAsync) closeOnViolation(inner, error);
    throw error;
  }
}

/** A loop does not close an iterator whose `next` throws, so a violation would leave its `finally` unrun. */
export function closeOnViolation(inner: Inner, error: unknown): void {
  try {
    if (isViolation(error)) inner.return?.();
  } catch {
    // The violation is what the caller must hear of.
  }
}

async function resumeAsync(watch: Watch, method: Method, sent: unknown[], entry: Function): Promise<unknown> {
  try {
    return await resume(watch, method, sent, entry);
  } catch (error) {
    try {
      if (isViolation(error)) await watch.inner.return?.();
    } catch {
      // As in `closeOnViolation`.
    }
    throw error;
  }
}

/** An async generator queues requests. One that is waiting its turn has not begun, and overlaps nothing. */
function resumeInTurn(watch: Watch, method: Method, sent: unknown[], entry: Function): Promise<unknown> {
  const { isOpen, isAsyncGenerator } = watch.origin.plan.kind;
  if (!isAsyncGenerator && !isOpen) return resumeAsync(watch, method, sent, entry);
  const earlier = watch.running;
  let letNextRun!: () => void;
  const running = (watch.running = new Promise<void>((resolve) => (letNextRun = resolve)));
  const start = (): Promise<unknown> => resumeAsync(watch, method, sent, entry);
  return (earlier ? earlier.then(start) : start()).finally(() => {
    if (watch.running === running) watch.running = undefined;
    letNextRun();
  });
}
