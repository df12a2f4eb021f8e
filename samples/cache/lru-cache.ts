import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, positive } from 'ts-proviso/guards';

/** A link in the list that orders entries by their last use. */
export interface Entry<K, V> {
  key: K;
  value: V;
  newer?: Entry<K, V>;
  older?: Entry<K, V>;
}

/** A map that drops its least recently used entry to stay within a capacity. Each check takes constant time. */
@requires.args([allOf(integer, positive)])
@invariant((self) => self.size <= self.capacity)
export class LruCache<K, V> {
  // On a member, an invariant can read what the class hides.
  @invariant((self) => self.index.size === self.listed, 'the index and the list hold the same entries')
  protected readonly index = new Map<K, Entry<K, V>>();

  @invariant((self) => self.isEnd(self.newest, 'newer') && self.isEnd(self.oldest, 'older'))
  private listed = 0;
  private newest?: Entry<K, V>;
  private oldest?: Entry<K, V>;

  constructor(readonly capacity: number) {}

  get size(): number {
    return this.listed;
  }

  has(key: K): boolean {
    return this.index.has(key);
  }

  /** Reads an entry without counting that as a use. */
  peek(key: K): V | undefined {
    return this.index.get(key)?.value;
  }

  @ensures((result, { self, args: [key] }) => Object.is(result, self.peek(key)))
  @ensures((_, { self, args: [key] }) => !self.has(key) || self.isNewest(key), 'a hit counts as a use')
  get(key: K): V | undefined {
    const entry = this.index.get(key);
    if (!entry) return undefined;
    this.unlink(entry);
    this.link(entry);
    return entry.value;
  }

  @ensures((_, { self, args: [key, value] }) => self.isNewest(key) && Object.is(self.peek(key), value))
  @ensures.old(
    (self, key) => self.size + (self.has(key) ? 0 : 1),
    (_, { self, old }) => self.size === Math.min(old, self.capacity),
    'evicts only to make room',
  )
  @ensures.old(
    (self, key) => (self.size === self.capacity && !self.has(key) ? self.oldest?.newer : undefined),
    (_, { self, old: nextInLine }) => !nextInLine || self.oldest === nextInLine,
    'evicts the least recently used',
  )
  set(key: K, value: V): void {
    let entry = this.index.get(key);
    if (entry) {
      this.unlink(entry);
      entry.value = value;
    } else {
      entry = this.oldest && this.size === this.capacity ? this.replace(this.oldest, key, value) : { key, value };
      this.index.set(key, entry);
    }
    this.link(entry);
  }

  /** Removes an entry, and says whether there was one. */
  @ensures((_, { self, args: [key] }) => !self.has(key))
  @ensures.old((self) => self.size, (removed, { self, old }) => self.size === old - (removed ? 1 : 0))
  delete(key: K): boolean {
    const entry = this.index.get(key);
    if (entry) this.unlink(entry);
    return this.index.delete(key);
  }

  /** The keys, most recently used first. */
  @ensures((keys, { self }) => keys.length === self.size)
  keys(): K[] {
    const keys: K[] = [];
    for (let entry = this.newest; entry; entry = entry.older) keys.push(entry.key);
    return keys;
  }

  /** Evicts an entry, and gives the one that takes its place. */
  protected replace(evicted: Entry<K, V>, key: K, value: V): Entry<K, V> {
    this.unlink(evicted);
    this.index.delete(evicted.key);
    return { key, value };
  }

  protected unlink({ newer, older }: Entry<K, V>): void {
    if (newer) newer.older = older;
    else this.newest = older;
    if (older) older.newer = newer;
    else this.oldest = newer;
    this.listed--;
  }

  private link(entry: Entry<K, V>): void {
    entry.newer = undefined;
    entry.older = this.newest;
    if (this.newest) this.newest.newer = entry;
    else this.oldest = entry;
    this.newest = entry;
    this.listed++;
  }

  private isNewest(key: K): boolean {
    return this.newest !== undefined && this.index.get(key) === this.newest;
  }

  private isEnd(entry: Entry<K, V> | undefined, side: 'newer' | 'older'): boolean {
    return entry ? !entry[side] && this.index.get(entry.key) === entry : this.listed === 0;
  }
}
