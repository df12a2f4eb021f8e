import type { Callable } from '../clauses/clause';
import { inspectClass, refuseFields, viewOf, type ClassView } from './class-view';

/** A constructor as a body whose receiver is `new.target`. It is quicker where that class is known beforehand. */
export function constructing(original: Function, known?: ClassView): Callable {
  let areFieldsChecked = false;
  function inspectFirstObjects(view: ClassView, instance: unknown): void {
    if (!areFieldsChecked) refuseFields(view, instance);
    areFieldsChecked = true;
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
    if (view.inspectionsLeft) inspectFirstObjects(view, instance);
    return instance;
  };
}
