import type { Callable } from '../clauses/clause';
import {
  classChain,
  declarationsOf,
  findDeclarations,
  layersOf,
  lineageOf,
  placeName,
  type Declarations,
} from '../clauses/declarations';
import { refuse } from '../clauses/definition-error';
import { statedFor } from '../clauses/inheritance';
import { wrap, type MemberSpec } from './wrap';

const PARTS = [
  { part: 'value', role: 'method' },
  { part: 'get', role: 'get' },
  { part: 'set', role: 'set' },
] as const;

/** Has every public member of `type` and of its subclasses checked, decorated or not. */
export function govern(declarations: Declarations): void {
  declarations.weave = weaveChain;
}

/** Weaves each class from the first governed ancestor of `type` down to `type`. */
export function weaveChain(type: Function): void {
  let isGoverned = false;
  for (const link of classChain(type).reverse()) {
    isGoverned ||= !!findDeclarations(link)?.weave;
    if (!isGoverned) continue;
    const declarations = declarationsOf(link);
    if (!declarations.isWoven) weaveClass(link, declarations);
    declarations.isWoven = true;
  }
}

function weaveClass(type: Function, declarations: Declarations): void {
  const isUnchecked = (spec: MemberSpec): boolean => !layersOf(declarations, spec).length;
  const inherits = (spec: MemberSpec): boolean => lineageOf(type).some((ancestor) => statedFor(ancestor, spec).length);

  for (const key of Reflect.ownKeys(type)) {
    if (key !== 'prototype')
      weaveProperty(type, type, key, declarations, (spec) => isUnchecked(spec) && inherits(spec));
  }
  const { prototype } = type;
  const seen = new Set<string | symbol>(['constructor']);
  // The last object of the chain is `Object.prototype`, whose methods are nobody's public members.
  for (
    let holder = prototype;
    Object.getPrototypeOf(holder) || holder === prototype;
    holder = Object.getPrototypeOf(holder) ?? {}
  ) {
    const definer = Object.hasOwn(holder, 'constructor') ? findDeclarations(holder.constructor) : undefined;
    for (const key of Reflect.ownKeys(holder)) {
      if (seen.has(key)) continue;
      seen.add(key);
      const isPromised = declarations.interfaces.some(({ promised }) => promised!.has(key));
      weaveProperty(prototype, holder, key, declarations, (spec, source) =>
        // Another library's decorator above ours is part of the call, so the invariant goes around it.
        holder === prototype
          ? layersOf(declarations, spec).pop()?.wrapper !== source
          : isPromised || !layersOf(definer, spec).length,
      );
    }
  }
}

/** Wraps the parts of a property that need it. An inherited one is shadowed, since a base class is never patched. */
function weaveProperty(
  target: object,
  holder: object,
  key: string | symbol,
  declarations: Declarations,
  needsWrapper: (spec: MemberSpec, source: Function) => boolean,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key)!;
  const forwards = holder !== target;
  let isChanged = false;
  for (const { part, role } of PARTS) {
    const source: unknown = descriptor[part];
    if (typeof source !== 'function') continue;
    const spec = { key, role, forwards, isStatic: typeof target === 'function' };
    if (!needsWrapper(spec, source) || isConstructor(source)) continue;
    descriptor[part] = wrap(declarations, spec, source, forwards ? forwarder(target, key, role) : source).wrapper;
    isChanged = true;
  }
  if (isChanged && !Reflect.defineProperty(target, key, descriptor)) {
    refuse(
      placeName(declarations.name, key),
      'cannot be checked, as it is frozen. Freeze it after the class is decorated.',
    );
  }
}

// A class or constructor function that is kept on a prototype is no method.
function isConstructor(fn: Function): boolean {
  const prototype = Object.hasOwn(fn, 'prototype') && Object.getOwnPropertyDescriptor(fn, 'prototype')!;
  return prototype && (!prototype.writable || Reflect.ownKeys(Object(prototype.value)).length > 1);
}

// It looks the member up on each call, as `super` would, so that a later spy on the base class is seen.
function forwarder(prototype: object, key: string | symbol, role: string): Callable {
  const base = Object.getPrototypeOf(prototype);
  return function (...args) {
    if (role === 'method') return base[key].call(this, ...args);
    return role === 'get' ? Reflect.get(base, key, this) : void Reflect.set(base, key, args[0], this);
  };
}
