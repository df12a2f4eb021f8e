// Functions on a prototype that a wrapper would harm, or would do nothing for.
import { isDot, tokensOf } from '../engine/tokens';

/** A class or constructor function. One that has no methods is known only by its capital. */
export function isConstructor(key: string | symbol, fn: Function): boolean {
  const prototype = Object.getOwnPropertyDescriptor(fn, 'prototype');
  if (!prototype) return false;
  const isCapitalized = typeof key === 'string' && key.charAt(0) !== key.charAt(0).toLowerCase();
  return isCapitalized || !prototype.writable || Reflect.ownKeys(Object(prototype.value)).length > 1;
}

/** A spy, a logger or the like: its owner expects to find this very function, and its properties, where it put it. */
export function hasState(fn: Function): boolean {
  // A mock of node:test is a proxy that lists no property.
  return Object.keys(fn).length > 0 || !!Reflect.get(fn, 'mock');
}

/** Whether a function has no way to reach the object that it is called on. */
export function leavesObjectAlone(fn: Function): boolean {
  return !tokensOf(fn).some((token) => token === 'this' || token === 'super' || token === 'native');
}

/** Whether a function does no more with its object than to pass it on, as another library's wrapper does. */
export function onlyPassesObjectOn(fn: Function): boolean {
  const readsMember = (token: string, at: number, tokens: string[]): boolean =>
    token === 'this' && (isDot(tokens[at + 1]) || tokens[at + 1] === '[');
  return !tokensOf(fn).some(readsMember);
}
