import { OPEN, REDACTED, SECRET, secrecyOf, strictest, withoutCredentials, type Secrecy } from './secret-names';

/** How many parts of one value are searched for secrets, nearest first. */
const MAX_SEARCHED = 1000;
/** A shorter secret would be found in almost any text, so only its equals are hidden. */
const MIN_CONTAINED_LENGTH = 4;

type Named = readonly [name: string, value: unknown];

/** The secrets of one failed call, so that they are known again under any other name. */
export class SecretValues {
  readonly #found = new Map<unknown, Secrecy>();
  /** Searched only once it matters, which it never does in a report of small numbers. */
  readonly #unsearched: [value: unknown, secrecy: Secrecy][] = [];

  /** Takes in a value that is hidden to some degree, or that may hold secrets. */
  add(value: unknown, secrecy: Secrecy): void {
    this.#unsearched.push([value, secrecy]);
  }

  /** Whether anything was found to hide. */
  get areAny(): boolean {
    return this.#secrets().size > 0;
  }

  /** How much to hide of a value for being one of the secrets, or for quoting one in the text that would be shown. */
  secrecyOf(value: unknown, shown = markOf(value)): Secrecy {
    const mark = markOf(value);
    if (mark === undefined) return OPEN;
    let level = this.#secrets().get(mark) ?? OPEN;
    if (typeof shown !== 'string') return level;
    for (const [secret, secrecy] of this.#found) {
      if (isQuotable(secret) && shown.includes(secret)) level = strictest(level, secrecy);
    }
    return level;
  }

  /** A sentence with each secret that it quotes taken out. */
  scrubbed(text: string): string {
    const longestFirst = [...this.#secrets().keys()].filter(isQuotable).sort((a, b) => b.length - a.length);
    return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), withoutCredentials(text));
  }

  #secrets(): Map<unknown, Secrecy> {
    const found = this.#found;
    for (const [root, level] of this.#unsearched.splice(0)) {
      search(root, level, (secret, secrecy) => found.set(secret, strictest(secrecy, found.get(secret) ?? OPEN)));
    }
    return found;
  }
}

/** Whether a secret lies anywhere in a value. */
export function holdsSecret(value: unknown): boolean {
  let holds = false;
  search(value, OPEN, (_, secrecy) => (holds ||= secrecy === SECRET));
  return holds;
}

const isQuotable = (secret: unknown): secret is string =>
  typeof secret === 'string' && secret.length >= MIN_CONTAINED_LENGTH;

/** What a value is known by. Nothing for one that is too common to be told from others. */
function markOf(value: unknown): unknown {
  if (typeof value === 'object' || typeof value === 'string') return value || undefined;
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  return isNumber && Math.abs(Number(value)) >= 10 ** (MIN_CONTAINED_LENGTH - 1) ? String(value) : undefined;
}

function search(root: unknown, rootSecrecy: Secrecy, note: (secret: unknown, secrecy: Secrecy) => void): void {
  const queue = [{ name: '', value: root, secrecy: rootSecrecy }];
  const seen = new Map<unknown, Secrecy>();
  for (const { name, value, secrecy } of queue) {
    const mark = markOf(value);
    if (mark === undefined || (seen.get(value) ?? -1) >= secrecy) continue;
    seen.set(value, secrecy);
    if (secrecy === SECRET || (secrecy !== OPEN && typeof value === 'string')) note(mark, secrecy);
    if (typeof value === 'string') withoutCredentials(value, (found) => note(found.replace(/^[^:]*:/, ''), SECRET));
    if (typeof value !== 'object') continue;
    for (const [key, part] of partsOf(value!, MAX_SEARCHED - queue.length)) {
      const isWorthNaming = secrecy !== SECRET && markOf(part) !== undefined;
      const byName = isWorthNaming ? secrecyOf(`${name}.${key}`) : OPEN;
      queue.push({ name: key, value: part, secrecy: strictest(secrecy, byName) });
    }
  }
}

/** What an object holds, without running its getters. */
function partsOf(object: object, limit: number): Named[] {
  const parts: Named[] = [];
  if (limit <= 0 || ArrayBuffer.isView(object)) return parts;
  try {
    for (const part of eachPart(object)) if (parts.push(part) >= limit) break;
  } catch {
    // What cannot be read cannot be shown either.
  }
  return parts;
}

function* eachPart(object: object): Generator<Named> {
  const tag = Object.prototype.toString.call(object).slice(8, -1);
  if (tag === 'Set') for (const item of Set.prototype.values.call(object)) yield ['', item];
  if (tag === 'Map') {
    for (const [key, value] of Map.prototype.entries.call(object)) {
      yield ['', key];
      yield [typeof key === 'string' ? key : '', value];
    }
  }
  const keys = Array.isArray(object) ? Array.prototype.keys.call(object) : Object.keys(object);
  for (const key of tag === 'Error' ? ['message', 'cause', 'errors', ...keys] : keys) {
    yield [String(key), Object.getOwnPropertyDescriptor(object, key)?.value];
  }
}
