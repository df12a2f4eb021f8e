// An argument that was taken from the object cannot be written as a literal: a handle must be that very handle.
// So a report says where it is found.
import { isObject, isPlain, memberCode, partsOf, tagOf, type Literal } from './code';
import { isCall, overlaps, type CallLine, type Line } from './lines';

/** The way to a value from the subject, or from an earlier call's result. The path is code, with `START` for either. */
export interface Source {
  readonly from: CallLine | 'subject';
  readonly path: string;
}

export type Sources = ReadonlyMap<unknown, Source>;

/** Stands for the start of a path. It cannot be in a key's code, where it would be escaped. */
export const START = '\0';

/** A getter can make new objects without end. */
const MAX_VISITED = 10_000;

type Found = [value: unknown, path: string];

/** Where the parts of `args` are found now. `entry` is the function that gave their arbitraries. */
export function sourcesOf(
  args: unknown[],
  { subject, entry, lines }: { subject: object; entry: Function; lines: readonly Line[] },
  literal: Literal,
): Sources {
  const wanted = partsOf(args);
  const sources = new Map<unknown, Source>([[subject, { from: 'subject', path: START }]]);
  const note = (from: Source['from'], [value, path]: Found): void => {
    if (wanted.has(value) && !sources.has(value)) sources.set(value, { from, path });
  };
  const results = lines.filter(isCall).filter((line) => line.outcome === 'returned' && !line.maker && !line.loop);
  const named = results.filter((line) => !overlaps(lines, line));
  for (const line of named) if (line.result !== undefined) note(line, [line.result, START]);
  for (const found of reachableFrom(readsOf(entry, subject, literal), subject, literal)) note('subject', found);
  // These serve an entry that keeps its own record of what the object gave out.
  for (const line of named) {
    for (const found of reachableFrom([[line.result, START]], subject, literal)) note(line, found);
  }
  for (const found of reachableFrom(propertiesOf(subject, START, literal), subject, literal)) note('subject', found);
  return sources;
}

/** What an entry reads from the subject, be it a field, a getter or a method's result. */
function readsOf(entry: Function, subject: object, literal: Literal): Found[] {
  const reads: Found[] = [];
  const noteRead = (value: unknown, path: string): unknown => {
    if (!isIterator(value)) {
      reads.push([value, path]);
      return value;
    }
    // An iterator can be gone through only once, so its values are noted as the entry takes them.
    return (function* (): Generator<unknown> {
      let index = 0;
      for (const item of value) yield noteRead(item, `[...${path}][${index++}]`);
    })();
  };
  const get = (_: object, key: string | symbol): unknown => {
    const value: unknown = Reflect.get(subject, key);
    const path = memberCode(START, key, literal);
    if (typeof value !== 'function') return noteRead(value, path);
    return (...args: unknown[]) => noteRead(value.apply(subject, args), `${path}(${args.map(literal).join(', ')})`);
  };
  try {
    entry(new Proxy(Object.create(Object.getPrototypeOf(subject)), { get }));
  } catch {
    // The entry can tell the stand-in from the subject. What it read until then is still good.
  }
  return reads;
}

function isIterator(value: unknown): value is IterableIterator<unknown> {
  return (
    isObject(value) && Symbol.iterator in value && typeof (value as Partial<Iterator<unknown>>).next === 'function'
  );
}

/** Nearest first. */
function* reachableFrom(roots: Found[], subject: object, literal: Literal): Generator<Found> {
  const queue = [...roots];
  const visited = new Set<object>([subject]);
  for (const [value, path] of queue) {
    yield [value, path];
    if (!isObject(value) || typeof value === 'function' || visited.has(value) || visited.size > MAX_VISITED) continue;
    visited.add(value);
    for (const found of [...itemsOf(value, path), ...propertiesOf(value, path, literal)]) queue.push(found);
  }
}

function itemsOf(value: object, path: string): Found[] {
  const numbered = (items: Iterable<unknown>, code: string): Found[] =>
    Array.from(items, (item, index) => [item, `[...${code}][${index}]`]);
  if (tagOf(value) === 'Set') return numbered(value as Set<unknown>, path);
  if (tagOf(value) !== 'Map') return [];
  const map = value as Map<unknown, unknown>;
  return [...numbered(map.keys(), `${path}.keys()`), ...numbered(map.values(), `${path}.values()`)];
}

/** Its own properties, and the getters of its class. */
function propertiesOf(value: object, path: string, literal: Literal): Found[] {
  const keys = Object.keys(value);
  for (let link = value; !isPlain(link);) {
    link = Object.getPrototypeOf(link);
    keys.push(...Object.getOwnPropertyNames(link).filter((key) => Object.getOwnPropertyDescriptor(link, key)!.get));
  }
  return keys.flatMap((key): Found[] => {
    try {
      return [[Reflect.get(value, key), memberCode(path, key, literal)]];
    } catch {
      return [];
    }
  });
}
