import type { Callable } from '../clauses/clause';
import {
  classChain,
  declarationsOf,
  findDeclarations,
  layersOf,
  lineageOf,
  memberBehind,
  mixinsOf,
  placeName,
  type Declarations,
  type Member,
} from '../clauses/declarations';
import { refuse } from '../clauses/definition-error';
import { statedFor } from '../clauses/inheritance';
import { hasState, isConstructor, leavesObjectAlone, onlyPassesObjectOn } from './non-methods';
import { isKnownByIdentity } from './overridable';
import { wrap, type MemberSpec } from './wrap';

const PARTS = [
  { part: 'value', role: 'method' },
  { part: 'get', role: 'get' },
  { part: 'set', role: 'set' },
] as const;

/** One pass over one class. */
interface Weaving {
  readonly declarations: Declarations;
  /** For a class that has been working without this pass: what a wrapper could disturb is then left as it is. */
  readonly isLenient: boolean;
  readonly wrapped: Member[];
}

/** Has every public member of `type` and of its subclasses checked, decorated or not. */
export function govern(declarations: Declarations): void {
  declarations.weave = weaveLate;
}

/** The classes from the first governed ancestor of `type` down to `type`. */
function governedChain(type: Function): Function[] {
  const chain = classChain(type).reverse();
  const first = chain.findIndex(
    (link) => findDeclarations(link)?.weave || mixinsOf.get(link)?.some(({ weave }) => weave),
  );
  return first < 0 ? [] : chain.slice(first);
}

/** Weaves a class as it is defined, and those of its governed ancestors that are not woven yet. */
export function weaveChain(type: Function): void {
  for (const link of governedChain(type)) if (!declarationsOf(link).isWoven) weaveClass(link);
}

/** Weaves what a class in use has without wrappers: all of an undecorated subclass, and methods that were assigned. */
function weaveLate(type: Function): Member[] {
  return governedChain(type).flatMap(weaveClass);
}

function weaveClass(type: Function): Member[] {
  const declarations = declarationsOf(type);
  const isLenient = !!(declarations.isWoven || mixinsOf.get(type)?.length);
  const weaving: Weaving = { declarations, isLenient, wrapped: [] };
  const lineage = lineageOf(type);
  // A mixin's wrapper is as good as the class's own.
  const isWrapper = (spec: MemberSpec, source: Function): boolean => {
    const member = memberBehind(source);
    return (
      member?.key === spec.key &&
      (member.declarations === declarations || !!mixinsOf.get(type)?.includes(member.declarations))
    );
  };
  const inherits = (spec: MemberSpec): boolean => lineage.some((ancestor) => statedFor(ancestor, spec).length);
  const isBestLeft = (spec: MemberSpec, source: Function): boolean => {
    if (hasState(source) || isKnownByIdentity(type.prototype, spec.key, source)) return true;
    // What was put around a wrapper since, as MobX does with its actions, has to stay outermost to do its work.
    if (layersOf(declarations, spec).length) return onlyPassesObjectOn(source);
    return leavesObjectAlone(source) && !inherits(spec);
  };

  for (const key of Reflect.ownKeys(type)) {
    if (key === 'prototype') continue;
    weaveProperty(
      type,
      type,
      key,
      weaving,
      (spec, source) => !layersOf(declarations, spec).length && !isWrapper(spec, source) && inherits(spec),
    );
  }
  const { prototype } = type;
  const base: object = Object.getPrototypeOf(prototype);
  for (const [key, holder] of visibleMembers(prototype)) {
    weaveProperty(prototype, holder, key, weaving, (spec, source) => {
      if (isLenient && !memberBehind(source) && isBestLeft(spec, source)) return false;
      // Another library's decorator above ours is part of the call, so the invariant goes around it.
      if (holder === prototype) return !isWrapper(spec, source);
      const definer = Object.hasOwn(holder, 'constructor') ? findDeclarations(holder.constructor) : undefined;
      if (definer === declarations) return false;
      if (declarations.interfaces.some(({ promised }) => promised!.has(key))) return true;
      if (layersOf(definer, spec).length || memberBehind(source)?.role === spec.role) return false;
      return spec.role !== 'method' || !isKnownByIdentity(base, key, source);
    });
  }
  declarations.isWoven = true;
  return weaving.wrapped;
}

/** Each key that an instance inherits, with the prototype that holds it. */
function visibleMembers(prototype: object): Map<string | symbol, object> {
  const holders = new Map<string | symbol, object>();
  for (let holder: object | null = prototype; holder; holder = Object.getPrototypeOf(holder)) {
    // The last object of the chain is `Object.prototype`, whose methods are nobody's public members.
    if (holder !== prototype && !Object.getPrototypeOf(holder)) break;
    for (const key of Reflect.ownKeys(holder)) if (!holders.has(key)) holders.set(key, holder);
  }
  holders.delete('constructor');
  return holders;
}

/** Wraps the parts of a property that need it. An inherited one is shadowed, since a base class is never patched. */
function weaveProperty(
  target: object,
  holder: object,
  key: string | symbol,
  { declarations, isLenient, wrapped }: Weaving,
  needsWrapper: (spec: MemberSpec, source: Function) => boolean,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key)!;
  const inheritedFrom: object | undefined = holder === target ? undefined : Object.getPrototypeOf(target);
  const isLocked = inheritedFrom ? !Object.isExtensible(target) : !descriptor.configurable && !descriptor.writable;
  let isChanged = false;
  for (const { part, role } of PARTS) {
    const source: unknown = descriptor[part];
    if (typeof source !== 'function') continue;
    const spec = { key, role, inheritedFrom, isStatic: typeof target === 'function' };
    if (!needsWrapper(spec, source) || isConstructor(key, source)) continue;
    if (isLenient && isLocked) continue;
    if (isLocked) {
      refuse(
        placeName(declarations.name, key),
        'cannot be checked, as it is frozen. Freeze it after the class is decorated.',
      );
    }
    const body = inheritedFrom ? forwarder(inheritedFrom, key, role) : source;
    const member = wrap(declarations, spec, source, body);
    wrapped.push(member);
    descriptor[part] = member.wrapper;
    isChanged = true;
  }
  if (isChanged) Object.defineProperty(target, key, descriptor);
}

// It looks the member up on each call, as `super` would, so that a later spy on the base class is seen.
function forwarder(base: object, key: string | symbol, role: string): Callable {
  return function (...args) {
    if (role === 'method') return (base as Record<PropertyKey, Callable>)[key]!.call(this, ...args);
    return role === 'get' ? Reflect.get(base, key, this) : void Reflect.set(base, key, args[0], this);
  };
}
