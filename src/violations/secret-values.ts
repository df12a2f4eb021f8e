import { textIn, dataAt, entriesIn, secrecyAt, tagOf } from './contents';
import { withoutCredentials } from './credentials';
import { OPEN, REDACTED, SECRET, strictest, type Secrecy } from './secret-names';

/** How many parts of one value are searched for secrets, nearest first. */
const MAX_SEARCHED = 1000;
/** A shorter secret would be found in almost any text, so only its equals are hidden. */
const MIN_CONTAINED_LENGTH = 4;

type Named = readonly [key: string | number, value: unknown];

/** The secrets of one failed call, so that they are known again under any other name. */
export class SecretValues {
  readonly #found = new Map<unknown, Secrecy>();
  /** Searched only once it matters, which it never does in a report of small numbers. */
  readonly #unsearched: [value: unknown, secrecy: Secrecy, isUnnamed: boolean][] = [];
  /** The texts, in lower case, that were found under names which are no secret's. */
  readonly #named: string[] = [];

  /** Takes in a value that is hidden to some degree, or that may hold secrets. */
  add(value: unknown, secrecy: Secrecy, isUnnamed = false): void {
    this.#unsearched.push([value, secrecy, isUnnamed]);
  }

  /** Whether a text is, or is cut from, one whose name is known to be no secret's. */
  isNamed(text: string): boolean {
    this.#secrets();
    const sought = text.toLowerCase();
    return !text || this.#named.some((named) => named.includes(sought));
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
    for (const [root, level, isUnnamed] of this.#unsearched.splice(0)) {
      search(root, level, (mark, secrecy) => {
        if (secrecy !== OPEN) found.set(mark, strictest(secrecy, found.get(mark) ?? OPEN));
        else if (!isUnnamed) this.#named.push((mark as string).toLowerCase());
      });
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

/** `note` hears of each value to hide, and of each text that may be shown. */
function search(root: unknown, rootSecrecy: Secrecy, note: (secret: unknown, secrecy: Secrecy) => void): void {
  const queue = [{ name: '', value: root, secrecy: rootSecrecy }];
  const seen = new Map<unknown, Secrecy>();
  for (const { name, value, secrecy } of queue) {
    const mark = markOf(value);
    if (mark === undefined || (seen.get(value) ?? -1) >= secrecy) continue;
    seen.set(value, secrecy);
    if (secrecy === SECRET || (secrecy !== OPEN && typeof value === 'string')) note(mark, secrecy);
    const safe = typeof value === 'string' && withoutCredentials(value, (found) => found && note(found, SECRET));
    if (safe && secrecy === OPEN) note(safe, OPEN);
    if (typeof value !== 'object') continue;
    try {
      for (const [key, part] of partsOf(value!)) {
        if (queue.length >= MAX_SEARCHED) break;
        const isWorthNaming = secrecy !== SECRET && markOf(part) !== undefined;
        const byName = isWorthNaming ? secrecyAt(value!, name, key) : OPEN;
        if (typeof key === 'string' && secrecy === OPEN) note(key, OPEN);
        queue.push({ name: String(key), value: part, secrecy: strictest(secrecy, byName) });
      }
    } catch {
      // What cannot be read cannot be shown either.
    }
  }
}

function* partsOf(object: object): Generator<Named> {
  if (ArrayBuffer.isView(object)) return;
  const tag = tagOf(object);
  const text = textIn(object);
  if (text) return yield ['', text];
  if (tag === 'Set') for (const item of Set.prototype.values.call(object)) yield ['', item];
  for (const [key, value] of entriesIn(object) ?? []) {
    yield ['', key];
    yield [typeof key === 'string' ? key : '', value];
  }
  const keys = Array.isArray(object) ? Array.prototype.keys.call(object) : Object.keys(object);
  for (const key of tag === 'Error' ? ['message', 'cause', 'errors', ...keys] : keys) yield [key, dataAt(object, key)];
}
