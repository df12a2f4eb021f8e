// What an object holds, as far as that can be read without running the user's code.
import { OPEN, secrecyAsName, secrecyOf, strictest, type Secrecy } from './secret-names';

export const tagOf = (object: object): string => Object.prototype.toString.call(object).slice(8, -1);

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

export const dataAt = (object: unknown, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(object, key)?.value;

/** The text of a URL, a query or a boxed string, which is all that they hold. */
export function textIn(object: object): string | undefined {
  const tag = tagOf(object);
  return tag === 'URL' || tag === 'String' ? String(object) : tag === 'URLSearchParams' ? `?${object}` : undefined;
}

/** The entries of a `Map` or of `Headers`. */
export function entriesIn(object: object): Iterable<[unknown, unknown]> | undefined {
  const tag = tagOf(object);
  if (tag === 'Map') return Map.prototype.entries.call(object);
  return tag === 'Headers' ? (object as Iterable<[string, string]>) : undefined;
}

/** How much to hide of what an object has at a key: by that key, or by a value beside it that may be its name. */
export function secrecyAt(holder: object, holderName: string, key: string | number): Secrecy {
  if (typeof key === 'number') return secrecyAsName(dataAt(holder, key - 1));
  const others = /^v$|val(ue)?s?$/i.test(key) ? Object.keys(holder).filter((other) => other !== key) : [];
  const byOthers = others.slice(0, 50).map((other) => secrecyAsName(dataAt(holder, other)));
  return strictest(key ? secrecyOf(`${holderName}.${key}`) : OPEN, ...byOthers);
}
