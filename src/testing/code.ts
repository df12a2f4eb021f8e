// Writes values as code.

/** Writes a value that is plain data, as fast-check's `stringify` does. */
export type Literal = (value: unknown) => string;

export const isIdentifier = (key: unknown): key is string =>
  typeof key === 'string' && /^[\p{IDS}$_][\p{IDC}$]*$/u.test(key);

export const isObject = (value: unknown): value is object => Object(value) === value;

/** By tag, since Jest runs tests in another realm. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isPlain = (value: object): boolean =>
  !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);

/** `owner.key`, or `owner[key]`. */
export function memberCode(owner: string, key: string | symbol, literal: Literal = JSON.stringify): string {
  if (isIdentifier(key)) return `${owner}.${key}`;
  return `${owner}[${typeof key === 'string' && /^(0|[1-9]\d{0,8})$/.test(key) ? key : literal(key)}]`;
}

/** What is directly in an array, plain object, Set or Map. */
function contentsOf(value: unknown): unknown[] {
  if (!isObject(value)) return [];
  if (tagOf(value) === 'Map') return [...(value as Map<unknown, unknown>)].flat();
  if (tagOf(value) === 'Set' || Array.isArray(value)) return [...(value as Iterable<unknown>)];
  return typeof value === 'object' && isPlain(value) ? Object.values(value) : [];
}

/** A value, and all that is in it at any depth. */
export function partsOf(value: unknown): Set<unknown> {
  const parts = new Set([value]);
  for (const part of parts) for (const inner of contentsOf(part)) parts.add(inner);
  return parts;
}

/** A value as a literal, in which each part that `nameFor` knows is written as it says. */
export function valueCode(root: unknown, nameFor: (part: unknown) => string | undefined, literal: Literal): string {
  const write = (value: unknown, outer: unknown[]): string => {
    const name = nameFor(value);
    if (name !== undefined) return name;
    if (outer.includes(value) || ![...partsOf(value)].some((part) => nameFor(part))) return literal(value);

    const inner = (part: unknown): string => write(part, [...outer, value]);
    const list = (items: unknown[]): string => `[${items.map(inner).join(', ')}]`;
    if (Array.isArray(value)) return list(value);
    if (tagOf(value) === 'Set' || tagOf(value) === 'Map') return `new ${tagOf(value)}(${list([...(value as [])])})`;
    const entries = Object.entries(value as object).map(([key, part]) => `${literal(key)}: ${inner(part)}`);
    return `{ ${entries.join(', ')} }`;
  };
  return write(root, []);
}
