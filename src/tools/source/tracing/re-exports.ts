import type TS from 'typescript';
import type { ScannedFile } from '../files/import-graph';
import { exportsOf, WHOLE_MODULE } from '../syntax/exports';
import { GUARDS, statesContracts } from './library';
import { question, type Reader } from './reader';

/** Where a name that a module exports comes from. */
export type Export =
  | { readonly kind: 'node'; readonly node: TS.Node }
  /** A property of the value that a module exports as a whole. */
  | { readonly kind: 'property'; readonly node: TS.Node }
  | { readonly kind: 'library'; readonly entry: string }
  | { readonly kind: 'foreign' }
  | { readonly kind: 'unresolved'; readonly node: TS.Node }
  | { readonly kind: 'missing' };

/** A file that `export * from` leads to, and the way there. */
interface Route {
  readonly file: ScannedFile;
  readonly from?: Route;
}

/** All that a file's `export * from` statements lead to, at any depth. */
interface Stars {
  readonly routes: readonly Route[];
  readonly named: ReadonlyMap<string, { node: TS.Node; route: Route }>;
  /** The modules whose names cannot be listed. */
  readonly others: readonly { from: Export; route: Route }[];
}

/** Finds one of a module's exports. The answer rests only on the files along the way, not on a whole index module. */
export function findExport(reader: Reader, file: ScannedFile, name: string): Export {
  const { named } = exportsOf(reader.ts, reader.sources.open(file));
  const [own, whole] = [named.get(name), named.get(WHOLE_MODULE)];
  if (own) return { kind: 'node', node: own };
  if (whole) return { kind: name === 'default' ? 'node' : 'property', node: whole };

  const stars = starsOf(reader, file);
  const listed = stars.named.get(name);
  const ours = stars.others.find(({ from }) => from.kind === 'library' && isKnownExport(from.entry, name));
  if (listed ?? ours) {
    for (let step: Route | undefined = (listed ?? ours)!.route; step; step = step.from) reader.sources.open(step.file);
    return listed ? { kind: 'node', node: listed.node } : ours!.from;
  }
  reader.answers.restOn(() => stars.routes.map((route) => route.file.path));
  for (const kind of ['unresolved', 'property', 'foreign', 'library']) {
    const other = stars.others.find(({ from }) => from.kind === kind);
    if (other) return other.from;
  }
  return { kind: 'missing' };
}

/** `export * from` does not say which names it passes on. */
function isKnownExport(entry: string, name: string): boolean {
  return entry === '' ? statesContracts(name) : entry === 'guards' && GUARDS.has(name);
}

const starsOf = question(({ ts, sources }, start: ScannedFile): Stars => {
  const routes = new Map<ScannedFile, Route>([[start, { file: start }]]);
  const named = new Map<string, { node: TS.Node; route: Route }>();
  const others: { from: Export; route: Route }[] = [];
  // The nearest files come first, as their names hide those of the files behind them.
  for (const route of routes.values()) {
    const exported = exportsOf(ts, sources.peek(route.file));
    for (const [name, node] of exported.named) {
      if (name === WHOLE_MODULE) others.push({ from: { kind: 'property', node }, route });
      else if (name !== 'default' && !named.has(name)) named.set(name, { node, route });
    }
    for (const star of exported.stars) {
      const target = sources.targetOf(star);
      if (target.kind === 'unresolved') others.push({ from: { kind: 'unresolved', node: star }, route });
      else if (target.kind !== 'file') others.push({ from: target, route });
      else if (!routes.has(target.file)) routes.set(target.file, { file: target.file, from: route });
    }
  }
  return { routes: [...routes.values()], named, others };
});
