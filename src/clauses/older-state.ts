// Version 0 of the shared state lies in reflect-metadata. Importing that would put it in every bundle, so it is reached
// as its own copies reach each other: through the registry that the first of them leaves on `Reflect`.
import { share, sharedKey } from './shared';

/** One copy of reflect-metadata. Each target's metadata is kept by one of them. */
interface Provider {
  OrdinaryGetOwnMetadata<T>(key: symbol, target: object): T | undefined;
  OrdinaryDefineOwnMetadata(key: symbol, value: unknown, target: object): void;
}

interface Registry {
  getProvider(target: object): Provider | undefined;
  setProvider(target: object, property: undefined, provider: Provider): boolean;
}

const REGISTRY = /* @__PURE__ */ Symbol.for('@reflect-metadata:registry');

const registry = (): Registry | undefined => (Reflect as object as Record<symbol, Registry>)[REGISTRY];

const providerOf = (target: object): Provider | undefined => registry()?.getProvider(target);

export function readMetadata<T>(key: symbol, target: object): T | undefined {
  return providerOf(target)?.OrdinaryGetOwnMetadata(key, target);
}

/** Does nothing until `Reflect` has metadata, which it gets as version 0, or the weaver, is loaded. */
export function writeMetadata(key: symbol, value: unknown, target: object): void {
  const provider = providerOf(target) ?? providerOf(Reflect);
  if (provider && registry()!.setProvider(target, undefined, provider))
    provider.OrdinaryDefineOwnMetadata(key, value, target);
}

/** Runs a task now. In a bundle without the weaver, version 0 may be further down, so there it runs again after that. */
export function nowAndWhenLoaded(task: () => void): void {
  task();
  if (!providerOf(Reflect)) void Promise.resolve().then(task);
}

const joined = /* @__PURE__ */ share('joined', /* @__PURE__ */ new WeakSet<object>());

/** Gives `join` the value that version 0 shares under a name, once. If that has yet to load, it will get `blank`. */
export function joinOlder<T extends object>(name: string, blank: T, join: (older: T) => void): void {
  const key = sharedKey(name);
  if (!readMetadata(key, Reflect)) writeMetadata(key, blank, Reflect);
  const older = readMetadata<T>(key, Reflect);
  if (!older || joined.has(older)) return;
  joined.add(older);
  join(older);
}
