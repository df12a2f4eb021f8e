/** A key that every loaded copy of the library agrees on. */
export function sharedKey(name: string): symbol {
  return Symbol.for(`ts-proviso.${name}`);
}

/**
 * The version of the state that copies share. Versions 0 and 1 were both released as 0.1.0. A release that changes the
 * shape of what it shares takes the next number, and adapts to those before it, as the `older-*.ts` files do.
 */
export const STATE_VERSION = 2;

/**
 * One value for all loaded copies: ESM and CJS, and other releases. So its shape may only grow, by optional fields.
 * It hides on `Reflect`, as the metadata registry does.
 */
export function share<T>(name: string, value: T): T {
  const key = sharedKey(name);
  if (!(key in Reflect)) defineHidden(Reflect, key, value);
  return Reflect.get(Reflect, key) ?? value;
}

/** One value for the loaded copies that have this version of the state, and so agree on its shape. */
export function shareInVersion<T>(name: string, value: T): T {
  return share(`${name}@${STATE_VERSION}`, value);
}

/** Defines a property as a class body would: hidden from enumeration. */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** The method, or the getter and setter, that an object has as its own at a key. No getter is run. */
export function functionsAt(holder: object, key: PropertyKey): Function[] {
  return Object.values(Object.getOwnPropertyDescriptor(holder, key) ?? {}).filter((part) => typeof part === 'function');
}

/** Names an error class in a way that survives minifying, and makes `instanceof` work across copies. */
export function brand(errorClass: Function, name: string): void {
  const mark = sharedKey(name);
  defineHidden(errorClass, 'name', name);
  defineHidden(errorClass.prototype, 'name', name);
  defineHidden(errorClass.prototype, mark, true);
  defineHidden(errorClass, Symbol.hasInstance, function (this: Function, value: unknown): boolean {
    return this === errorClass ? mark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  });
}
