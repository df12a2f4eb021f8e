import { refuse } from '../clauses/definition-error';
import { defineHidden } from '../clauses/shared';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** Runs `advance` as a checked call that the user made through `entry`. */
export type Resume = (advance: () => unknown, isAsync: boolean, entry: Function, close: () => unknown) => unknown;

/** An iterator of the same type as `iterator`, each of whose resumptions goes through `resume`. */
export function watchIterator(iterator: unknown, place: string, resume: Resume): object {
  const inner = Object(iterator) as Methods;
  if (typeof inner.next !== 'function')
    refuse(place, '@ensures.yields needs a generator. Use @ensures for other results.');
  const watched = Object.create(inner);
  const isAsync = Symbol.asyncIterator in inner;
  for (const name of ['next', 'return', 'throw']) {
    const entry = (...args: unknown[]): unknown =>
      resume(
        () => inner[name]!(...args),
        isAsync,
        entry,
        () => inner.return?.(),
      );
    if (inner[name]) defineHidden(watched, name, entry);
  }
  return watched;
}
