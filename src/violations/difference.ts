// Says where two values differ, if the lines that show them do not.
import { compare, isObject, isSecret, NOTHING, type Side, type Sides } from './comparison';
import { isList } from './contents';
import { SEARCHED_LENGTH, withoutCredentials } from './credentials';
import { discretionFor, type Part } from './parts';
import { MAX_ENTRIES, printable, render } from './render';
import type { Secrecy } from './secret-names';
import type { SecretValues } from './secret-values';

/** In a shorter string the eye finds the place by itself. */
const LONG_STRING = 40;
const CONTEXT = 12;
const MAX_CANDIDATES = 12;
const MAX_REMARKS = 3;

/** Remarks on the `listed` parts that are used together and print alike, and on the long ones that are `compared`. */
export function differencesAmong(
  listed: readonly Part[],
  compared: readonly (readonly Part[])[],
  secrecy: ReadonlyMap<Part, Secrecy>,
  secrets: SecretValues,
): string[] {
  const sideOf = (part: Part): Side => ({ ...discretionFor(part, secrecy.get(part)!, secrets), value: part.value });
  const printAlike = (left: Part, right: Part): boolean =>
    left.group === right.group && render(left.value, sideOf(left)) === render(right.value, sideOf(right));
  const candidates = listed.filter((part) => isObject(part.value) || isLong(part)).slice(0, MAX_CANDIDATES);
  const lookalikes = candidates.flatMap((left, at) =>
    candidates.slice(at + 1).flatMap((right) => (printAlike(left, right) ? [[left, right]] : [])),
  );
  const remarks = new Map<string, string>();
  for (const pair of [...compared.filter((it) => it.some(isLong)), ...lookalikes]) {
    const [left, right] = pair as [Part, Part];
    const id = String([left.text, right.text].sort());
    if (remarks.has(id) || remarks.size === MAX_REMARKS) continue;
    const verdict = verdictOn([sideOf(left), sideOf(right)], printAlike(left, right));
    if (verdict) remarks.set(id, `${pair.map(({ text }) => printable(text, LONG_STRING)).join(' and ')} ${verdict}.`);
  }
  return [...remarks.values()];
}

function isLong({ value }: Pick<Part, 'value'>): boolean {
  return typeof value === 'string' ? value.length > LONG_STRING : isList(value) && value.length > MAX_ENTRIES;
}

/** Completes "a and b …". */
function verdictOn(whole: Sides, printAlike: boolean): string | undefined {
  const [{ value: a }, { value: b }] = whole;
  // Whether two hidden values are equal says something about both.
  const isHidden = (side: Side): boolean => (typeof side.value === 'string' ? !isShownText(side) : isSecret(side));
  if (Object.is(a, b) || typeof a !== typeof b || whole.some(isHidden)) return undefined;
  const { found, isPartial } = compare(whole);
  if (!found) return printAlike && isPartial ? 'are two objects, which may differ in what cannot be read' : undefined;

  const { path, sides } = found;
  const at = firstIndexOfDifference(sides);
  if (at === undefined && !path) return printAlike ? 'differ in what is not shown' : undefined;
  const places = [path.replace(/^\[(\d+)\]$/, 'index $1'), at === undefined ? '' : `index ${at}`];
  const place = `first differ at ${printable(places.filter(Boolean).join(', '))}`;
  // Nothing has looked for credentials that far into a text.
  if (at !== undefined && at + CONTEXT > SEARCHED_LENGTH) return place;
  const show = (side: Side): string =>
    at !== undefined
      ? excerpt(side.value as string, at)
      : side.value === NOTHING
        ? 'nothing'
        : render(side.value, side);
  return `${place}: ${sides.map(show).join(' against ')}`;
}

const isShownText = (side: Side): boolean => typeof side.value === 'string' && render(side.value, side)[0] === '"';

/** For two long strings. An excerpt lacks the name that gives a credential away, so they must be known to hold none. */
function firstIndexOfDifference(sides: Sides): number | undefined {
  const [a, b] = sides.map(({ value }) => value) as [string, string];
  const isClean = (text: string): boolean => withoutCredentials(text) === text.slice(0, SEARCHED_LENGTH);
  if (!sides.every(isShownText) || !sides.some(isLong) || ![a, b].every(isClean)) return undefined;
  let at = 0;
  while (a[at] === b[at]) at++;
  return at;
}

function excerpt(text: string, at: number): string {
  const [start, end] = [Math.max(at - CONTEXT, 0), at + CONTEXT];
  return `${start > 0 ? '…' : ''}${render(text.slice(start, end))}${end < text.length ? '…' : ''}`;
}
