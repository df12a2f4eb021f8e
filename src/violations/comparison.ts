// Finds the first place at which two values differ, and how much of what is there may be shown.
import { textIn, dataAt, entriesIn, isList, tagOf } from './contents';
import { discretionAt, label, render, type Discretion } from './render';
import { SECRET, strictest } from './secret-names';

const MAX_DEPTH = 100;
const MAX_STEPS = 100_000;
/** Stands for what one side lacks. */
export const NOTHING = {};

/** One of the two values, or a part of it. */
export interface Side extends Discretion {
  readonly value: unknown;
}
export type Sides = readonly [Side, Side];

interface Difference {
  /** '.lines[2].qty', from the whole values. */
  readonly path: string;
  readonly sides: Sides;
}

/** The state of one comparison. */
interface Search {
  steps: number;
  readonly seen: Map<unknown, unknown>;
  /** Whether it has met what it cannot see into, such as an instance, which may have `#private` fields. */
  isPartial: boolean;
}

/** For two values that are not the same one. */
export function compare(sides: Sides): { found: Difference | undefined; isPartial: boolean } {
  const search: Search = { steps: MAX_STEPS, seen: new Map(), isPartial: false };
  const found = firstDifference({ path: '', sides }, 0, search);
  return { found, isPartial: search.isPartial };
}

function firstDifference(here: Difference, depth: number, search: Search): Difference | undefined {
  const [{ value: a }, { value: b }] = here.sides;
  if (!isObject(a) || !isObject(b) || a === NOTHING || b === NOTHING) return here;
  if (search.seen.get(a) === b) return undefined;
  search.seen.set(a, b);
  try {
    const tag = tagOf(a);
    if (tag !== tagOf(b)) return here;
    // These have no keys, and rendering knows how to read them.
    if (tag === 'Date' || tag === 'RegExp') return render(a) === render(b) ? undefined : here;
    const found = differenceWithin(here, depth, search);
    // The way into a secret is part of it, and so are bytes that are not shown.
    const isClosed = (side: Side): boolean => isSecret(side) || (ArrayBuffer.isView(side.value) && !isOpen(side));
    return found && here.sides.some(isClosed) ? here : found;
  } catch {
    search.isPartial = true;
    return undefined;
  }
}

function differenceWithin(
  { path, sides: [left, right] }: Difference,
  depth: number,
  search: Search,
): Difference | undefined {
  const showsKeys = isOpen(left) && isOpen(right);
  const [a, b] = [fieldsOf(left.value as object, showsKeys), fieldsOf(right.value as object, showsKeys)];
  search.isPartial ||= !isList(a) && !!Object.getPrototypeOf(Object.getPrototypeOf(a) ?? Object.prototype);
  for (const key of keysOf(a, b)) {
    const isSpent = depth === MAX_DEPTH || search.steps-- < 0;
    search.isPartial ||= isSpent || !!Object.getOwnPropertyDescriptor(a, key)?.get;
    if (isSpent) return undefined;
    const [x, y] = [valueAt(a, key), valueAt(b, key)];
    if (Object.is(x, y)) continue;
    const step = typeof key === 'number' ? `[${key}]` : `.${label(key, left)}`;
    const sides: Sides = [
      { ...discretionAt(a, key, left), value: x },
      { ...discretionAt(b, key, right), value: y },
    ];
    const found = firstDifference({ path: path + step, sides }, depth + 1, search);
    if (found) return found;
  }
  return undefined;
}

const isOpen = ({ secrecy, isUnnamed }: Side): boolean => !secrecy && !isUnnamed;
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What an object holds, as a list or as plain properties. */
function fieldsOf(object: object, showsKeys: boolean): object {
  const text = textIn(object);
  if (text !== undefined) return { href: text };
  const tag = tagOf(object);
  if (tag === 'Error') return { message: dataAt(object, 'message'), ...dataOf(object) };
  const entries = entriesIn(object);
  if (!entries) return tag === 'Set' ? [...Set.prototype.values.call(object)] : object;
  const pairs = [...entries];
  return showsKeys && pairs.every(([key]) => typeof key === 'string') ? Object.fromEntries(pairs) : pairs;
}

const dataOf = (object: object): object =>
  Object.fromEntries(Object.keys(object).map((key) => [key, dataAt(object, key)]));

function* keysOf(a: object, b: object): Generator<string | number> {
  if (!isList(a) || !isList(b)) return yield* new Set([...Object.keys(a), ...Object.keys(b)]);
  for (let index = 0; index < Math.max(a.length, b.length); index++) yield index;
}

const valueAt = (object: object, key: string | number): unknown =>
  Object.hasOwn(object, key) ? dataAt(object, key) : NOTHING;

export const isSecret = ({ value, secrecy, secrets }: Side): boolean =>
  strictest(secrecy, secrets!.secrecyOf(value)) === SECRET;
