import * as bundled from 'reflect-metadata/no-conflict';
import './older-release';

/** Copies the reflect-metadata of an object, or of one of its properties. */
export function copyMetadata(from: object, to: object, key?: string | symbol): void {
  // An app's global copy sees more than ours if it is an old version that loaded later.
  const api = 'getOwnMetadataKeys' in Reflect ? (Reflect as unknown as typeof bundled) : bundled;
  for (const name of api.getOwnMetadataKeys(from, key!)) {
    api.defineMetadata(name, api.getOwnMetadata(name, from, key!), to, key!);
  }
}

export function copyProperty(from: object, to: object, key: string | symbol): void {
  Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)!);
}

/** Gives a wrapper the name, length, own properties and metadata of the function that it wraps. */
export function mimic(wrapper: Function, original: Function): void {
  for (const key of Reflect.ownKeys(original)) {
    if (key !== 'prototype' && key !== 'arguments' && key !== 'caller') copyProperty(original, wrapper, key);
  }
  copyMetadata(original, wrapper);
}
