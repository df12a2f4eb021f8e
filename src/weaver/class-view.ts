import type { Clause } from '../clauses/clause';
import { lineageOf, placeName, type Declarations } from '../clauses/declarations';
import { refuse } from '../clauses/definition-error';
import { invariantsOf } from '../clauses/inheritance';
import { share } from '../clauses/shared';
import { gateOf, type Gate } from '../settings/scopes';
import { addCell, createStamp, type Stamp } from './cells';
import { FRESH, IDLE, type Cell } from './nesting';

/** What depends on the class of the object called, and not on the class that declares the member. */
export interface ClassView {
  readonly type: Function;
  readonly lineage: Declarations[];
  readonly gate: Gate;
  readonly invariants: Clause[];
  readonly isDeferred: boolean;
  /** Whether the invariant is first checked when the constructor returns. */
  readonly seesConstruction: boolean;
  /** Present where there are invariants. */
  readonly stamp: Stamp | undefined;
  /** How many instances are under construction. */
  constructing: number;
  /** Whether a call has had to give an instance its cell. Until then, construction need not look for one. */
  hasEarlyCells: boolean;
}

const views = share('views', new WeakMap<Function, ClassView>());

export function hasView(type: Function): boolean {
  return views.has(type);
}

/** Resolves a class once, on first use. That is also when an undecorated subclass is met and woven. */
export function viewOf(type: Function): ClassView {
  let view = views.get(type);
  if (!view) {
    const stated = lineageOf(type);
    stated.find(({ weave }) => weave)?.weave!(type);
    const invariants = invariantsOf(stated);
    const isDeferred = stated.some(({ deferred }) => deferred);
    view = {
      type,
      lineage: stated,
      gate: gateOf(type),
      invariants,
      isDeferred,
      seesConstruction: !isDeferred && stated[0]?.subclass === type,
      stamp: invariants.length ? createStamp() : undefined,
      constructing: 0,
      hasEarlyCells: false,
    };
    views.set(type, view);
  }
  return view;
}

/** The cell of an object that has none yet: a proxy, or one whose construction is unfinished or was not seen. */
export function newCell(view: ClassView, object: object): Cell {
  // An object made through the class's inner name has the original's prototype, and passed no constructor of ours.
  const isBuilt = view.seesConstruction && !view.constructing && Object.getPrototypeOf(object) === view.type.prototype;
  view.hasEarlyCells = true;
  return addCell(view.stamp!, object, isBuilt ? IDLE : FRESH);
}

/** A field cannot be checked, so it may not stand for an interface member that has clauses. */
export function refuseFields({ type, lineage }: ClassView, instance: unknown): void {
  for (const { promised, name } of lineage) {
    for (const key of promised?.keys() ?? []) {
      if (Object.hasOwn(Object(instance), key) && !(key in type.prototype)) {
        refuse(
          placeName(type.name, key),
          `${name} has a contract for this field. Make it a method or an \`accessor\`.`,
        );
      }
    }
  }
}
