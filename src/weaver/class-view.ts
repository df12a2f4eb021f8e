import type { Clause } from '../clauses/clause';
import { lineageOf, type Declarations, type Member } from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { classNameOf } from '../clauses/notes';
import { refuse } from '../clauses/definition-error';
import { invariantsOf } from '../clauses/inheritance';
import { adoptMixins, impersonatedBy } from '../clauses/mixins';
import { sharedKey, shareInVersion } from '../clauses/shared';
import { reserveStack } from '../engine/stack';
import { gateOf, type Gate } from '../settings/scopes';
import { addCell, createStamp, FRESH, IDLE, type Cell, type Stamp } from './cells';
import { warnIfDisguised } from './mixin-warnings';
import { noteIfRunning } from './unseen-calls';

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
  /** The `constructor` that shows an object to be of this class; none, once a mixin has copied it to another. */
  mark: Function | symbol;
  /** How many instances are under construction. */
  constructing: number;
  /** Whether a call has had to give an instance its cell. Until then, construction need not look for one. */
  hasEarlyCells: boolean;
  /** How many more new objects will have the class looked over. */
  inspectionsLeft: number;
  /** Wraps the methods that have been put on the class since it was woven, and gives them. */
  weaveAdditions(): Member[];
}

// Nothing tells of an assignment to a prototype, and a look costs too much to take for every object.
const INSPECTED_OBJECTS = 16;

const NO_MARK: symbol = /* @__PURE__ */ sharedKey('no mark');

const views = /* @__PURE__ */ shareInVersion('views', new WeakMap<Function, ClassView>());

export const isImpersonated = (type: Function): boolean => views.get(type)?.mark === NO_MARK;

export function hasView(type: Function): boolean {
  return views.has(type);
}

/**
 * Resolves a class once, on first use. That is also when an undecorated subclass is met and woven.
 * If that use is a method call, another method, not woven until now, may have made it.
 */
export function viewOf(type: Function, isUsedByMethod = false): ClassView {
  let view = views.get(type);
  if (!view) {
    reserveStack();
    adoptMixins(type);
    const weave = lineageOf(type).find((declarations) => declarations.weave)?.weave;
    const wrapped = weave?.(type) ?? [];
    if (isUsedByMethod) noteIfRunning(wrapped);
    const stated = lineageOf(type);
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
      mark: type,
      constructing: 0,
      hasEarlyCells: false,
      inspectionsLeft: INSPECTED_OBJECTS,
      weaveAdditions() {
        const added = weave?.(type) ?? [];
        noteIfRunning(added);
        return added;
      },
    };
    views.set(type, view);
    const impersonated = impersonatedBy(type);
    if (impersonated) viewOf(impersonated).mark = NO_MARK;
  }
  return view;
}

/** Looks a class over as one of its first objects is made. */
export function inspectClass(view: ClassView): void {
  reserveStack();
  view.weaveAdditions();
  view.inspectionsLeft--;
}

/** An object made through the class's inner name has the original's prototype, and passed no constructor of ours. */
export function isBuiltBySubclass(view: ClassView, object: object): boolean {
  return view.seesConstruction && Object.getPrototypeOf(object) === view.type.prototype;
}

export function cellOf(view: ClassView, self: unknown): Cell {
  return view.stamp!.read(self as object) ?? newCell(view, self as object);
}

/** The cell of an object that has none yet: a proxy, or one whose construction is unfinished or was not seen. */
export function newCell(view: ClassView, object: object): Cell {
  if (view.inspectionsLeft > 0 && !view.seesConstruction) inspectClass(view);
  const isBuilt = isBuiltBySubclass(view, object);
  if (!isBuilt) warnIfDisguised(view.type, object);
  view.hasEarlyCells = true;
  return addCell(view.stamp!, object, isBuilt && !view.constructing ? IDLE : FRESH);
}

/** A field cannot be checked, so it may not stand for an interface member that has clauses. */
export function refuseFields({ type, lineage }: ClassView, instance: unknown): void {
  for (const { promised, name } of lineage) {
    for (const key of promised?.keys() ?? []) {
      if (Object.hasOwn(Object(instance), key) && !(key in type.prototype)) {
        refuse(
          placeName(classNameOf(type), key),
          `${name} has a contract for this field. Make it a method or an \`accessor\`.`,
        );
      }
    }
  }
}
