import { isDeepStrictEqual as same } from 'node:util';
import { LRUCache } from 'lru-cache';
import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, positive } from 'ts-proviso/guards';

type Entry = [key: string, value: number];

/** Most recently used first. */
const entriesOf = (cache: LRUCache<string, number>): Entry[] => [...cache.entries()];
const without = (entries: Entry[], key: string) => entries.filter(([other]) => other !== key);
const valueIn = (entries: Entry[], key: string) => new Map(entries).get(key);
const withFirst = (entries: Entry[], key: string, value: number | undefined): Entry[] =>
  value === undefined ? entries : [[key, value], ...without(entries, key)];

/** lru-cache, bounded by count, with contracts that fix its contents and their order after each call. */
@requires.args([allOf(integer, positive)])
@invariant((self) => self.size <= self.max)
@invariant((self) => new Set(self.keys()).size === self.size)
@invariant((self) => same([...self.keys()], [...self.rkeys()].reverse()))
export class CheckedCache extends LRUCache<string, number> {
  constructor(max: number) {
    super({ max, fetchMethod: async (key) => key.length, memoMethod: (key) => key.length });
  }

  // `fetch` sets a placeholder, which is no entry yet.
  @ensures.old(
    entriesOf,
    (_, { self, old, args: [key, value] }) =>
      typeof value !== 'number' || same(entriesOf(self), withFirst(old, key, value).slice(0, self.max)),
  )
  override set(...args: Parameters<LRUCache<string, number>['set']>) {
    return super.set(...args);
  }

  @ensures.old(entriesOf, (value, { old, args: [key] }) => value === valueIn(old, key))
  @ensures.old(entriesOf, (value, { self, old, args: [key] }) => same(entriesOf(self), withFirst(old, key, value)))
  override get(...args: Parameters<LRUCache<string, number>['get']>) {
    return super.get(...args);
  }

  @ensures.old(
    entriesOf,
    (value, { self, old, args: [key] }) => value === valueIn(old, key) && same(entriesOf(self), old),
  )
  override peek(key: string) {
    return super.peek(key);
  }

  @ensures.old(
    entriesOf,
    (found, { self, old, args: [key] }) => found === new Map(old).has(key) && same(entriesOf(self), old),
  )
  override has(key: string) {
    return super.has(key);
  }

  @ensures.old(entriesOf, (found, { old, args: [key] }) => found === new Map(old).has(key))
  @ensures.old(entriesOf, (_, { self, old, args: [key] }) => same(entriesOf(self), without(old, key)))
  override delete(key: string) {
    return super.delete(key);
  }

  @ensures.old(
    entriesOf,
    (value, { self, old }) => value === old.at(-1)?.[1] && same(entriesOf(self), old.slice(0, -1)),
  )
  override pop() {
    return super.pop();
  }

  @ensures((_, { self }) => self.size === 0)
  override clear() {
    super.clear();
  }

  @ensures.old(entriesOf, (value, { old, args: [key] }) => value === (valueIn(old, key) ?? key.length))
  @ensures((value, { self, args: [key] }) => same(entriesOf(self)[0], [key, value]))
  override fetch(key: string) {
    return super.fetch(key);
  }

  @ensures.old(entriesOf, (value, { old, args: [key] }) => value === (valueIn(old, key) ?? key.length))
  @ensures((value, { self, args: [key] }) => same(entriesOf(self)[0], [key, value]))
  override memo(key: string) {
    return super.memo(key);
  }

  @ensures.yields(([key, value], { self }) => self.peek(key) === value)
  override entries() {
    return super.entries();
  }
}
