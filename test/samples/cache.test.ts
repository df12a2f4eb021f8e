import fc from 'fast-check';
import { configure, InvariantViolation } from 'ts-proviso';
import { LruCache } from '../../samples/cache/lru-cache';
import { RecyclingCache } from '../../samples/cache/recycling-cache';

test('the cache agrees with a plain list, and raises no false alarm', () => {
  const step = fc.tuple(fc.constantFrom('get', 'set', 'delete', 'peek'), fc.nat(5), fc.integer());
  const agrees = fc.property(fc.integer({ min: 1, max: 4 }), fc.array(step, { size: 'medium' }), (capacity, steps) => {
    const cache = new LruCache<number, number>(capacity);
    let model: [number, number][] = [];
    for (const [action, key, value] of steps) {
      const found = model.find(([held]) => held === key);
      const others = model.filter((entry) => entry !== found);
      if (action === 'set') {
        cache.set(key, value);
        model = [[key, value] as [number, number], ...others].slice(0, capacity);
      } else if (action === 'delete') {
        expect(cache.delete(key)).toBe(found !== undefined);
        model = others;
      } else {
        expect(cache[action](key)).toBe(found?.[1]);
        if (found && action === 'get') model = [found, ...others];
      }
      expect(cache.keys()).toEqual(model.map(([held]) => held));
    }
  });
  fc.assert(agrees, { seed: 1 });
});

test('NaN is a key and a value like any other', () => {
  const cache = new LruCache<number, number>(1);
  cache.set(NaN, NaN);
  expect(cache.get(NaN)).toBeNaN();
});

test.each([0, 1.5, NaN])('a capacity of %p is refused', (capacity) => {
  expect(() => new LruCache(capacity)).toThrow(/LruCache.constructor: capacity must be/);
});

test('the recycling bug is caught at the first eviction', () => {
  const cache = new RecyclingCache<string, number>(1);
  cache.set('tea', 3);
  expect(() => cache.set('cake', 5)).toThrow(InvariantViolation);
});

test("unchecked, the recycling bug gives another key's value", () => {
  const undo = configure(RecyclingCache, { level: 'off' });
  const cache = new RecyclingCache<string, number>(1);
  cache.set('tea', 3);
  cache.set('cake', 5);
  const price = cache.get('tea');
  undo();
  expect(price).toBe(5);
});
