import type { Declarations } from '../clauses/declarations';
import { takingNotes } from './noted';
import { decorating } from './placement';
import { checkedClass } from './register';

export type ClassDecorator = (target: Function, context?: unknown) => void;

/** A class decorator that states no clause. `prepare` changes the class's declarations before it is woven. */
export function classDecorator(name: string, prepare?: (declarations: Declarations) => void): ClassDecorator {
  return takingNotes((x: unknown, y?: unknown, z?: unknown) =>
    decorating(
      (placement) => {
        prepare?.(placement.declarations);
        checkedClass(placement, name);
      },
      x,
      y,
      z,
    ),
  );
}

export interface Contracted {
  (target: Function, context?: unknown): void;
  /** For objects that are built empty and filled afterwards: the invariant is first checked when a method returns. */
  deferred(target: Function, context?: unknown): void;
}

/** `@contracted`: weaves a class that states no invariant of its own. */
export const contracted: Contracted = /* @__PURE__ */ Object.assign(/* @__PURE__ */ classDecorator('contracted'), {
  deferred: /* @__PURE__ */ classDecorator('contracted.deferred', (declarations) => (declarations.deferred = true)),
});
