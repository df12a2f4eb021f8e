// The values of collections, and the paths to them.
import { reserveStack } from '../engine/stack';
import { withoutCredentials } from './credentials';
import { pathTo, type Path } from './paths';
import type { Inspection } from './problems';
import { secrecyOf } from './secret-names';
import type { Wording } from './wording';

/** By its tag, as it may come from another realm, or be a library's observable one. */
export const isTagged = (value: unknown, tag: 'Map' | 'Set'): value is ReadonlyMap<unknown, unknown> =>
  (value as Map<unknown, unknown> | undefined)?.[Symbol.toStringTag] === tag;

/** '["a"]' or '[7]'. The entry's position, as '[#0]', stands in for a key that is an object or may be a secret. */
function keyText(key: unknown, position: number, map: Path, { showsValues, secrecy, secrets }: Wording): string {
  reserveStack();
  const isHidden =
    !showsValues || secrecy || secrets?.secrecyOf(key) || (typeof map.key === 'string' && secrecyOf(map.key));
  const isReadable = typeof key === 'string' || typeof key === 'number';
  return `[${isReadable && !isHidden ? withoutCredentials(JSON.stringify(key)) : `#${position}`}]`;
}

/** Calls `visit` with each value of a Map, or each item of another collection, until the inspection is done. */
export function visitValues(
  collection: unknown,
  path: Path,
  inspection: Inspection,
  visit: (value: unknown, path: Path) => void,
): void {
  const isMap = isTagged(collection, 'Map');
  let count = 0;
  for (const item of collection as Iterable<unknown[]>) {
    if (inspection.isDone) return;
    const position = count++;
    if (isMap)
      visit(
        item[1],
        pathTo(path, () => keyText(item[0], position, path, inspection.wording)),
      );
    else visit(item, pathTo(path, position));
  }
}
