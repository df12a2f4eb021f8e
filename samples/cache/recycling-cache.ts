import { LruCache, type Entry } from './lru-cache';

/**
 * Saves an allocation by reusing the evicted entry. It has a bug, on purpose: the evicted key stays in the index,
 * where it now leads to another key's value. The class states no contract; it inherits them all.
 */
export class RecyclingCache<K, V> extends LruCache<K, V> {
  protected override replace(evicted: Entry<K, V>, key: K, value: V): Entry<K, V> {
    this.unlink(evicted);
    evicted.key = key;
    evicted.value = value;
    this.index.delete(evicted.key);
    return evicted;
  }
}
