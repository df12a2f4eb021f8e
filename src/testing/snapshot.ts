import { isPlain, tagOf } from './code';

/**
 * Remembers the plain data in a value, and returns a function that puts it back. fast-check uses a generated value
 * again while it shrinks, so a call may not leave it changed. A copy would not do: a contract may compare by identity.
 */
export function snapshot(root: unknown): () => void {
  const restorers: (() => void)[] = [];
  // The loop also visits what is added during it.
  const found = new Set([root]);
  for (const value of found) {
    const [contents = [], restore] = typeof value === 'object' && value ? remember(value) : [];
    contents.forEach((inner) => found.add(inner));
    if (restore) restorers.push(restore);
  }
  return () => restorers.forEach((restore) => restore());
}

function remember(value: object): [contents?: unknown[], restore?: () => void] {
  const tag = tagOf(value);
  if (tag === 'Map' || tag === 'Set') {
    const collection = value as Map<unknown, unknown> | Set<unknown>;
    const entries = [...collection.entries()];
    const restore = (): void => {
      collection.clear();
      for (const [key, inner] of entries) void ('add' in collection ? collection.add(key) : collection.set(key, inner));
    };
    return [entries.flat(), restore];
  }
  if (tag === 'Date') {
    const time = (value as Date).getTime();
    return [[], () => (value as Date).setTime(time)];
  }
  if (!isPlain(value) && !Array.isArray(value) && !ArrayBuffer.isView(value)) return [];
  const properties = Reflect.ownKeys(value).map((key) => [key, Object.getOwnPropertyDescriptor(value, key)!] as const);
  const restore = (): void => {
    // Deleting them all brings back their order too, but only where they can be added again.
    if (Object.isExtensible(value)) for (const key of Reflect.ownKeys(value)) Reflect.deleteProperty(value, key);
    for (const [key, descriptor] of properties) Reflect.defineProperty(value, key, descriptor);
  };
  return [properties.map(([, descriptor]) => descriptor.value), restore];
}
