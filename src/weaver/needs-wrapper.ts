// Which of the functions that a class has, or inherits, get a wrapper when it is woven.
import {
  findDeclarations,
  layersOf,
  lineageOf,
  memberBehind,
  mixinsOf,
  type Declarations,
} from '../clauses/declarations';
import { statedFor } from '../clauses/inheritance';
import { inlinedAbove } from '../clauses/inlined';
import { hasState, leavesObjectAlone, onlyPassesObjectOn } from './non-methods';
import { isKnownByIdentity } from './overridable';
import type { MemberSpec } from './wrap';

/** One pass over one class. */
export interface Weaving {
  readonly type: Function;
  readonly declarations: Declarations;
  /** For a class that has been working without this pass: what a wrapper could disturb is then left as it is. */
  readonly isLenient: boolean;
}

/** `source` is a function of the property that `holder` has: the class itself, its prototype or an inherited one. */
export function needsWrapper(weaving: Weaving, holder: object, spec: MemberSpec, source: Function): boolean {
  const { type, declarations, isLenient } = weaving;
  if (isOwnWrapper(weaving, spec, source)) return false;
  if (spec.isStatic) return !layersOf(declarations, spec).length && hasInheritedClauses(type, spec);
  if (isLenient && !memberBehind(source) && isBestLeft(weaving, spec, source)) return false;
  // Another library's decorator above ours is part of the call, so the invariant goes around it.
  return holder === type.prototype || needsForwarder(weaving, holder, spec, source);
}

// A mixin's wrapper is as good as the class's own.
function isOwnWrapper({ type, declarations }: Weaving, spec: MemberSpec, source: Function): boolean {
  const member = memberBehind(source);
  if (member?.key !== spec.key) return false;
  return member.declarations === declarations || !!mixinsOf.get(type)?.includes(member.declarations);
}

function hasInheritedClauses(type: Function, spec: MemberSpec): boolean {
  return lineageOf(type).some((ancestor) => statedFor(ancestor, spec).length) || inlinedAbove(type, spec).length > 0;
}

function isBestLeft({ type, declarations }: Weaving, spec: MemberSpec, source: Function): boolean {
  if (hasState(source) || isKnownByIdentity(type.prototype, spec.key, source)) return true;
  // What was put around a wrapper since, as MobX does with its actions, has to stay outermost to do its work.
  if (layersOf(declarations, spec).length) return onlyPassesObjectOn(source);
  return leavesObjectAlone(source) && !hasInheritedClauses(type, spec);
}

function needsForwarder({ type, declarations }: Weaving, holder: object, spec: MemberSpec, source: Function): boolean {
  const { key, role } = spec;
  const definer = Object.hasOwn(holder, 'constructor') ? findDeclarations(holder.constructor) : undefined;
  if (definer === declarations) return false;
  if (declarations.interfaces.some(({ promised }) => promised!.has(key))) return true;
  // Any wrapper checks the invariant of the object that it is called on.
  if (layersOf(definer, spec).length || memberBehind(source)?.role === role) return false;
  return role !== 'method' || !isKnownByIdentity(Object.getPrototypeOf(type.prototype), key, source);
}
