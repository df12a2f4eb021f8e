import assert from 'node:assert/strict';

const checks = new WeakMap<object, number>();

/** An invariant that always holds, and counts. */
export function holds(self: object): boolean {
  checks.set(self, (checks.get(self) ?? 0) + 1);
  return true;
}

/** Makes an outside call. If the object has contracts, the call must check the invariant once on entry, once on exit. */
export function outside<T>(object: object, call: () => T): T {
  const before = checks.get(object);
  const result = call();
  if (before !== undefined) assert.equal(checks.get(object)! - before, 2, String(call));
  return result;
}

export const wasChecked = (object: object): boolean => checks.has(object);
