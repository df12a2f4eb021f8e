// Where declarations are kept. reflect-metadata is not imported for this, so a program that only validates ships none.
import type * as Metadata from 'reflect-metadata/no-conflict';
import type { Declarations } from './declarations';
import { nowAndWhenLoaded, readMetadata, writeMetadata } from './older-state';
import { share, sharedKey } from './shared';

const byHolder = /* @__PURE__ */ share('declarations', new WeakMap<object, Declarations>());

// In an app that has reflect-metadata, a decorator may replace a class and copy its metadata. Contracts go along.
const METADATA_KEY = /* @__PURE__ */ sharedKey('declarations');
const ofApp = Reflect as Partial<typeof Metadata>;

export function store(holder: object, declarations: Declarations): void {
  byHolder.set(holder, declarations);
  ofApp.defineMetadata?.(METADATA_KEY, declarations, holder);
  nowAndWhenLoaded(() => writeMetadata(METADATA_KEY, declarations, holder));
}

export function storedFor(holder: object): Declarations | undefined {
  return ofApp.getOwnMetadata?.(METADATA_KEY, holder) ?? byHolder.get(holder) ?? readMetadata(METADATA_KEY, holder);
}
