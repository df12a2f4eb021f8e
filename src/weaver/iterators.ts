import { refuse } from '../clauses/definition-error';
import { defineHidden } from '../clauses/shared';
import { isViolation } from '../violations/raise';
import type { Plan } from './plan';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** Runs one resumption as a checked call. */
export type Resume = (resumption: Pick<Plan, 'body' | 'isAsync' | 'entry'>) => unknown;

/** An iterator of the same type as `iterator`, each of whose resumptions goes through `resume`. */
export function watchIterator(iterator: unknown, place: string, resume: Resume): object {
  const inner = Object(iterator) as Methods;
  if (typeof inner.next !== 'function') {
    refuse(place, '@ensures.yields needs a generator. Use @ensures for other results.');
  }
  const watched = Object.create(inner);
  const isAsync = Symbol.asyncIterator in inner;
  const onError = (error: unknown): unknown => closeAndThrow(inner, isAsync, error);
  for (const name of ['next', 'return', 'throw']) {
    const entry = (...args: unknown[]): unknown => {
      try {
        const result = resume({ body: () => inner[name]!(...args), isAsync, entry });
        return isAsync ? (result as Promise<unknown>).catch(onError) : result;
      } catch (error) {
        return onError(error);
      }
    };
    if (inner[name]) defineHidden(watched, name, entry);
  }
  return watched;
}

// A loop does not close an iterator whose `next` throws, so a violation would leave its `finally` unrun.
function closeAndThrow(inner: Methods, isAsync: boolean, error: unknown): unknown {
  const close = (): unknown => inner.return?.();
  const rethrow = (): never => {
    throw error;
  };
  if (!isViolation(error)) return rethrow();
  if (isAsync) return Promise.resolve().then(close).then(rethrow, rethrow);
  try {
    return close();
  } finally {
    rethrow();
  }
}
