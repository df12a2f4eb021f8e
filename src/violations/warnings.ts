const INTERVAL_MS = 60_000;

interface Warned {
  readonly at: number;
  readonly detail: unknown;
}

const byObject = new WeakMap<object, Warned>();
const byName = new Map<string, Warned>();

/** Allows one warning a minute about each subject, and another whenever its `detail` changes. */
export function mayWarn(subject: object | string, detail?: unknown): boolean {
  const warned = (typeof subject === 'string' ? byName : byObject) as Map<unknown, Warned>;
  const last = warned.get(subject);
  const at = Date.now();
  const isDue = !last || last.detail !== detail || at - last.at >= INTERVAL_MS;
  if (isDue) warned.set(subject, { at, detail });
  return isDue;
}
