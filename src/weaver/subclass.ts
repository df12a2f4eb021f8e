import type { Callable } from '../clauses/clause';
import { attach, layersOf, type Declarations, type Member } from '../clauses/declarations';
import { defineHidden } from '../clauses/shared';
import { hasView } from './class-view';
import { dispatcher } from './dispatch';
import { copyMetadata, copyProperty, mimic } from './mimic';
import { govern, weaveChain } from './weave-class';
import { addMember } from './wrap';

const CONSTRUCTOR = { key: 'constructor', role: 'constructor' } as const;

/** The member that checks the construction of `type`. Its wrapper is the one subclass that class decorators return. */
export function weaveConstructor(type: Function, declarations: Declarations): Member | undefined {
  declarations.hasClassDecorator = true;
  govern(declarations);
  weaveChain(attach(type, declarations).owner!);
  if (declarations.subclass === type && !hasView(type)) return layersOf(declarations, CONSTRUCTOR).pop()!;

  if (needsItself(type)) return undefined;
  const member = addMember(declarations, CONSTRUCTOR, type);
  const subclass = extend(type, dispatcher(member));
  member.wrapper = declarations.subclass = subclass;
  attach(subclass, declarations);
  disguise(subclass, type, declarations);
  return member;
}

// The class has no name in the source, so stack traces and debuggers fall back on its base's.
function extend(base: Function, construct: Callable): Function {
  return class extends (base as new () => object) {
    // @ts-expect-error: `construct` calls the base constructor, between the checks.
    constructor(...args: unknown[]) {
      return construct.call(new.target, ...args) as object;
    }
  };
}

/** Makes the subclass look like the class itself, also to code that lists its own members. */
function disguise(subclass: Function, original: Function, declarations: Declarations): void {
  mimic(subclass, original);
  if (declarations.name && typeof original.name === 'string')
    Object.defineProperty(subclass, 'name', { value: declarations.name });
  for (const key of Reflect.ownKeys(original)) copyMetadata(original, subclass, key);

  copyMetadata(original.prototype, subclass.prototype);
  for (const key of Reflect.ownKeys(original.prototype)) {
    if (key === 'constructor' || declarations.members.get(key)?.some(({ forwards }) => forwards)) continue;
    copyProperty(original.prototype, subclass.prototype, key);
    copyMetadata(original.prototype, subclass.prototype, key);
  }

  // Some compilers bind a class's name, inside its body, to the original. What is built there is an instance too.
  Reflect.defineProperty(original.prototype, 'constructor', {
    // The prototype itself keeps its answer: code that climbs a chain by `constructor` would go round for ever.
    get() {
      return this === original.prototype ? original : subclass;
    },
    set(value) {
      defineHidden(this, 'constructor', value);
    },
  });
  if (!Object.hasOwn(subclass, Symbol.hasInstance)) {
    const isInstance = original[Symbol.hasInstance];
    const hasInstance = function (this: Function, value: unknown): boolean {
      if (this !== subclass && this !== original) return isInstance.call(this, value);
      return isInstance.call(subclass, value) || isInstance.call(original, value);
    };
    for (const type of [subclass, original]) defineHidden(type, Symbol.hasInstance, hasInstance);
  }
  shareStatics(subclass, original);
}

/** A class without a base must not seem to have one: MobX's `makeAutoObservable` refuses such a class. */
export function hideOriginal({ prototype }: Function, original: Function): void {
  if (Object.getPrototypeOf(original.prototype) !== Object.prototype) return;
  for (const key of Reflect.ownKeys(original.prototype)) {
    if (!Object.hasOwn(prototype, key)) copyProperty(original.prototype, prototype, key);
  }
  Reflect.setPrototypeOf(prototype, Object.prototype);
}

/** Whether the class would reach a `static #private` member through its subclass, which has none. */
function needsItself(type: Function): boolean {
  const source = Function.prototype.toString.call(type);
  if (!source.includes('.#')) return false;
  const ownName = /^class\s+([\w$]+)/.exec(source)?.[1];
  const statics = Array.from(source.matchAll(/\bstatic[\w\s*]*(#[\w$]+)/g), ([, name]) => name);
  const uses = statics.length ? [...source.matchAll(/([\w$]*)\??\.(#[\w$]+)/g)] : [];
  return uses.some(([, receiver, name]) => receiver !== ownName && statics.includes(name));
}

const NOT_STATICS: unknown[] = ['name', 'length', 'prototype', Symbol.hasInstance];

/** Keeps the statics on the subclass, and points the original's at them, for the same compilers. */
export function shareStatics(subclass: Function, original: Function): void {
  for (const key of new Set([...Reflect.ownKeys(original), ...Reflect.ownKeys(subclass)])) {
    if (NOT_STATICS.includes(key)) continue;
    if (!Object.hasOwn(subclass, key)) copyProperty(original, subclass, key);
    const { writable, enumerable } = Object.getOwnPropertyDescriptor(subclass, key)!;
    if (!writable) continue;
    Reflect.defineProperty(original, key, {
      configurable: true,
      enumerable,
      // Neither half may look further than the subclass: that would lead back here.
      get: () => (Object.hasOwn(subclass, key) ? Reflect.get(subclass, key) : undefined),
      set: (value) => void Reflect.set({}, key, value, subclass),
    });
  }
}
