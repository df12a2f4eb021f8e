import type { Callable } from '../clauses/clause';
import { inspectClass, refuseFields, viewOf, type ClassView } from './class-view';

/** A constructor as a body whose receiver is `new.target`. It is quicker where that class is known beforehand. */
export function constructing(original: Function, known?: ClassView): Callable {
  let isVerified = false;
  function inspect(view: ClassView, instance: unknown): void {
    if (!isVerified) refuseFields(view, instance);
    isVerified = true;
    inspectClass(view);
  }

  return function (...args) {
    const view = known ?? viewOf(this as Function);
    let instance: unknown;
    view.constructing++;
    try {
      instance = Reflect.construct(original, args, this as Function);
    } catch (error) {
      view.constructing--;
      throw error;
    }
    view.constructing--;
    if (view.inspectionsLeft) inspect(view, instance);
    return instance;
  };
}
