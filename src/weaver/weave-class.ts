import type { Callable } from '../clauses/clause';
import {
  classChain,
  declarationsOf,
  findDeclarations,
  mixinsOf,
  type Declarations,
  type Member,
} from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { refuse } from '../clauses/definition-error';
import { needsWrapper, type Weaving } from './needs-wrapper';
import { isConstructor } from './non-methods';
import { wrap } from './wrap';

const PARTS = [
  { part: 'value', role: 'method' },
  { part: 'get', role: 'get' },
  { part: 'set', role: 'set' },
] as const;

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
  const weaving: Weaving = { type, declarations, isLenient };
  const statics = Reflect.ownKeys(type).filter((key) => key !== 'prototype');
  const wrapped = [
    ...statics.flatMap((key) => weaveProperty(weaving, type, type, key)),
    ...[...visibleMembers(type.prototype)].flatMap(([key, holder]) =>
      weaveProperty(weaving, type.prototype, holder, key),
    ),
  ];
  declarations.isWoven = true;
  return wrapped;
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
function weaveProperty(weaving: Weaving, target: object, holder: object, key: string | symbol): Member[] {
  const { declarations, isLenient } = weaving;
  const descriptor = Object.getOwnPropertyDescriptor(holder, key)!;
  const inheritedFrom: object | undefined = holder === target ? undefined : Object.getPrototypeOf(target);
  const isLocked = inheritedFrom ? !Object.isExtensible(target) : !descriptor.configurable && !descriptor.writable;
  const wrapped: Member[] = [];
  for (const { part, role } of PARTS) {
    const source: unknown = descriptor[part];
    if (typeof source !== 'function') continue;
    const spec = { key, role, inheritedFrom, isStatic: typeof target === 'function' };
    if (!needsWrapper(weaving, holder, spec, source) || isConstructor(key, source)) continue;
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
  }
  if (wrapped.length) Object.defineProperty(target, key, descriptor);
  return wrapped;
}

// It looks the member up on each call, as `super` would, so that a later spy on the base class is seen.
function forwarder(base: object, key: string | symbol, role: string): Callable {
  return function (...args) {
    if (role === 'method') return (base as Record<PropertyKey, Callable>)[key]!.call(this, ...args);
    return role === 'get' ? Reflect.get(base, key, this) : void Reflect.set(base, key, args[0], this);
  };
}
