import { classNameOf } from '../clauses/notes';
import { textIn, entriesIn, isList, secrecyAt, tagOf } from './contents';
import { withoutCredentials } from './credentials';
import { OPEN, REDACTED, SECRET, strictest, UNNAMED, type Secrecy } from './secret-names';
import type { SecretValues } from './secret-values';

const MAX_DEPTH = 3;
export const MAX_ENTRIES = 8;
const MAX_STRING = 80;
const MAX_LENGTH = 240;

/** What a value's surroundings say about how much of it to hide. */
export interface Discretion {
  readonly secrecy: Secrecy;
  readonly secrets?: SecretValues | undefined;
  /** The name that the value goes by. */
  readonly name?: string;
  /** Whether its name is unknown. A string in it is then shown only if `secrets` has met it under a name. */
  readonly isUnnamed?: boolean | undefined;
}

/** The discretion for what an object has at a key. */
export function discretionAt(holder: object, key: string | number, outer: Discretion): Discretion {
  const secrecy = strictest(outer.secrecy, secrecyAt(holder, outer.name ?? '', key));
  return { ...outer, secrecy, name: typeof key === 'string' ? key : '' };
}

/** Bounds text and escapes what could break a log line or reorder it on screen. */
export function printable(text: string, limit = MAX_LENGTH): string {
  const escaped = text
    .slice(0, limit + 1)
    .replace(
      /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_C}]/gu,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return escaped.length > limit ? `${escaped.slice(0, limit).replace(/\p{Cs}$/u, '')}…` : escaped;
}

/** A value as one short line. It calls none of the user's methods or getters, and never throws. */
export function render(value: unknown, discretion: Discretion = { secrecy: OPEN }): string {
  return printable(renderWithin(value, discretion, []));
}

function renderWithin(value: unknown, discretion: Discretion, parents: unknown[]): string {
  try {
    const { secrecy, secrets } = discretion;
    if (typeof value === 'string') return renderString(value, discretion);
    if (secrecy === SECRET || secrets?.secrecyOf(value) === SECRET) return REDACTED;
    if (typeof value === 'function') return `[function ${label(classNameOf(value), discretion)}]`;
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'symbol') return label(String(value), discretion);
    if (!value || typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
    return parents.includes(value) ? '[circular]' : renderObject(value, discretion, [...parents, value]);
  } catch {
    return '[unreadable]';
  }
}

function renderString(text: string, { secrecy, secrets, isUnnamed }: Discretion): string {
  const safe = withoutCredentials(text);
  const byName = isUnnamed && !secrets?.isNamed(safe) ? UNNAMED : OPEN;
  const level = strictest(secrecy, byName, secrets?.secrecyOf(text, safe) ?? OPEN);
  if (level === OPEN) return JSON.stringify(safe.slice(0, MAX_STRING)) + (safe[MAX_STRING] ? '…' : '');
  return level === UNNAMED ? `[string of length ${text.length}]` : REDACTED;
}

/** A key, or other text that is shown whatever its owner's secrecy, unless it quotes a secret. */
export function label(text: string, { secrets }: Discretion): string {
  const safe = withoutCredentials(text);
  // A password may be 'password'. To hide that key would give it away.
  return !/^(password|secret|token)$/i.test(safe) && secrets?.secrecyOf(text, safe) ? REDACTED : safe;
}

function renderObject(object: object, discretion: Discretion, parents: unknown[]): string {
  const tag = tagOf(object);
  if (tag === 'Date')
    return isNaN(Date.prototype.getTime.call(object)) ? 'Invalid Date' : Date.prototype.toISOString.call(object);
  if (tag === 'RegExp') return label(RegExp.prototype.toString.call(object), discretion);

  const type: unknown = Object.getPrototypeOf(object)?.constructor;
  const name = (type && classNameOf(type as Function)) || 'Object';
  const text = textIn(object);
  if (text !== undefined) return `${name} ${renderString(text, discretion)}`;
  const child = (value: unknown, key: string | number = ''): string =>
    renderWithin(value, discretionAt(object, key, discretion), parents);
  const property = (key: string | number): string => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    return descriptor?.get ? '[getter]' : child(descriptor?.value, key);
  };
  const entry = ([key, value]: [unknown, unknown]): string => {
    const shownKey = child(key);
    return `${shownKey}: ${child(value, typeof key === 'string' ? key : shownKey)}`;
  };

  let entries = '…';
  // Bytes are text too, where a key is concerned.
  const hasHiddenBytes = ArrayBuffer.isView(object) && (discretion.secrecy !== OPEN || discretion.isUnnamed);
  if (parents.length <= MAX_DEPTH && !hasHiddenBytes) {
    const pairs = entriesIn(object);
    if (isList(object)) entries = list(Array.prototype.keys.call(object), property);
    else if (tag === 'Set') entries = list(Set.prototype.values.call(object), child);
    else if (pairs) entries = list(pairs, entry);
    else
      entries = list(
        new Set([...(tag === 'Error' ? ['message'] : []), ...Object.keys(object)]),
        (key) => `${label(key, discretion)}: ${property(key)}`,
      );
  }
  return (
    (name === 'Object' || name === 'Array' ? '' : `${name} `) +
    (isList(object) ? `[${entries}]` : entries ? `{ ${entries} }` : '{}')
  );
}

function list<T>(items: Iterable<T>, show: (item: T) => string): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MAX_ENTRIES) return `${shown.join(', ')}, …`;
    shown.push(show(item));
  }
  return shown.join(', ');
}
