import type { Part } from './parts';
import { MAX_ENTRIES, printable, render } from './render';
import { OPEN } from './secret-names';
import type { SecretValues } from './secret-values';

/** In a shorter string the eye finds the place by itself. */
const LONG_STRING = 40;
const CONTEXT = 12;
const MAX_DEPTH = 8;

/** Says where two long strings or arrays first differ, if that is what they are and they do. */
export function differenceOf(left: Part, right: Part, secrets: SecretValues): string | undefined {
  const [a, b] = [left.value, right.value] as [ArrayLike<unknown>, ArrayLike<unknown>];
  const areStrings = typeof a === 'string' && typeof b === 'string';
  if (!areStrings && !(isList(a) && isList(b))) return undefined;
  const longest = Math.max(a.length, b.length);
  if (longest <= (areStrings ? LONG_STRING : MAX_ENTRIES)) return undefined;

  const shortest = Math.min(a.length, b.length);
  let at = 0;
  while (at < shortest && (areStrings ? a[at] === b[at] : areAlike(dataAt(a, at), dataAt(b, at), 0))) at++;
  if (at === longest) return undefined;

  const show = (whole: ArrayLike<unknown>): string => {
    if (typeof whole === 'string') return excerpt(whole, at);
    return at < whole.length ? render(dataAt(whole, at), { secrecy: OPEN, secrets }) : 'nothing';
  };
  const names = [left, right].map(({ text }) => printable(text, LONG_STRING)).join(' and ');
  return `${names} first differ at index ${at}: ${show(a)} against ${show(b)}.`;
}

export const isList = (value: unknown): boolean =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
const dataAt = (object: unknown, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;

function excerpt(text: string, at: number): string {
  const [start, end] = [Math.max(at - CONTEXT, 0), at + CONTEXT];
  return `${start > 0 ? '…' : ''}${render(text.slice(start, end))}${end < text.length ? '…' : ''}`;
}

/** Whether two items hold the same data, as far as can be seen without running getters. */
function areAlike(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b) || depth === MAX_DEPTH) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  const keys = Object.keys(a);
  // Dates, maps and the like have no keys, and rendering knows how to read them.
  if (keys.length === 0) return render(a) === render(b);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => areAlike(dataAt(a, key), dataAt(b, key), depth + 1))
  );
}
