import type { Callable } from '../clauses/clause';
import { inspectClass, refuseFields, viewOf, type ClassView } from './class-view';

/** A constructor as a body whose receiver is `new.target`. It is quicker where that class is known beforehand. */
export function constructing(original: Function, known?: ClassView): Callable {
  return function (...args) {
    const view = known ?? viewOf(this as Function);
    view.constructing++;
    try {
      const instance: unknown = Reflect.construct(original, args, view.type);
      return view.inspectionsLeft ? inspected(view, instance) : instance;
    } finally {
      view.constructing--;
    }
  };
}

function inspected(view: ClassView, instance: unknown): unknown {
  refuseFields(view, instance);
  inspectClass(view);
  return instance;
}
