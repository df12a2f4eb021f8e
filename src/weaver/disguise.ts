import type { Declarations } from '../clauses/declarations';
import { defineHidden } from '../clauses/shared';
import { copyMetadata, copyProperty, mimic } from './mimic';

/** Makes the subclass look like the class itself, also to code that lists its own members. */
export function disguise(subclass: Function, original: Function, declarations: Declarations): void {
  mimic(subclass, original);
  const { runtimeName: name } = declarations;
  if (name && name !== original.name && typeof original.name === 'string') {
    Object.defineProperty(subclass, 'name', { value: name });
  }
  for (const key of Reflect.ownKeys(original)) copyMetadata(original, subclass, key);

  copyMetadata(original.prototype, subclass.prototype);
  for (const key of Reflect.ownKeys(original.prototype)) {
    if (key === 'constructor' || declarations.members.get(key)?.some(({ inheritedFrom }) => inheritedFrom)) continue;
    copyProperty(original.prototype, subclass.prototype, key);
    copyMetadata(original.prototype, subclass.prototype, key);
  }

  adoptInstances(subclass, original);
  shareStatics(subclass, original);
}

/** Some compilers bind a class's name, inside its body, to the original. What is built there is an instance too. */
function adoptInstances(subclass: Function, original: Function): void {
  Reflect.defineProperty(original.prototype, 'constructor', {
    // The prototype itself keeps its answer: code that climbs a chain by `constructor` would go round for ever.
    get() {
      return this === original.prototype ? original : subclass;
    },
    set(value) {
      defineHidden(this, 'constructor', value);
    },
  });
  // In stack traces, V8 names an object only by a `constructor` that is plain data and has a name in the source.
  const named: object = Object.create(original.prototype);
  defineHidden(named, 'constructor', original);
  Object.setPrototypeOf(subclass.prototype, named);
  if (!Object.hasOwn(subclass, Symbol.hasInstance)) {
    defineHidden(subclass, Symbol.hasInstance, function (this: Function, value: unknown): boolean {
      return original[Symbol.hasInstance].call(this === subclass ? original : this, value);
    });
  }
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
