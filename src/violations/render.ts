const MAX_DEPTH = 3;
const MAX_ENTRIES = 8;
const MAX_STRING = 80;
const MAX_LENGTH = 240;

export const REDACTED = '[redacted]';

export function looksSecret(name: string): boolean {
  return /passw(or)?d|token(?!i[sz])|api.?key|secret|authori[sz]ation/i.test(name);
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

/** A value as one short line. It calls none of the value's methods or getters, and never throws. */
export function render(value: unknown): string {
  return printable(renderWithin(value, []));
}

function renderWithin(value: unknown, parents: unknown[]): string {
  try {
    if (typeof value === 'string') return JSON.stringify(value.slice(0, MAX_STRING)) + (value[MAX_STRING] ? '…' : '');
    if (typeof value === 'function') return `[function ${value.name}]`;
    if (typeof value === 'bigint') return `${value}n`;
    if (!value || typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
    return parents.includes(value) ? '[circular]' : renderObject(value, [...parents, value]);
  } catch {
    return '[unreadable]';
  }
}

function renderObject(object: object, parents: unknown[]): string {
  const tag = Object.prototype.toString.call(object).slice(8, -1);
  if (tag === 'Date')
    return isNaN(Date.prototype.getTime.call(object)) ? 'Invalid Date' : Date.prototype.toISOString.call(object);
  if (tag === 'RegExp') return RegExp.prototype.toString.call(object);

  const name: string = Object.getPrototypeOf(object)?.constructor?.name || 'Object';
  const isList = Array.isArray(object) || (ArrayBuffer.isView(object) && 'length' in object);
  const child = (value: unknown): string => renderWithin(value, parents);
  const property = (key: PropertyKey): string => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    return descriptor?.get ? '[getter]' : child(descriptor?.value);
  };
  const labelled = (label: string, show: () => string): string => `${label}: ${looksSecret(label) ? REDACTED : show()}`;

  let entries = '…';
  if (parents.length <= MAX_DEPTH) {
    if (isList) entries = list(Array.prototype.keys.call(object), property);
    else if (tag === 'Set') entries = list(Set.prototype.values.call(object), child);
    else if (tag === 'Map')
      entries = list(Map.prototype.entries.call(object), ([key, value]) => labelled(child(key), () => child(value)));
    else
      entries = list(new Set([...(tag === 'Error' ? ['message'] : []), ...Object.keys(object)]), (key) =>
        labelled(key, () => property(key)),
      );
  }
  return (
    (name === 'Object' || name === 'Array' ? '' : `${name} `) +
    (isList ? `[${entries}]` : entries ? `{ ${entries} }` : '{}')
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
