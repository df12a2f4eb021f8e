import { nowAndWhenLoaded } from '../clauses/older-state';
import { share } from '../clauses/shared';
import { joinCollection, joinGlobalScope } from './older-settings';
import { checkedPatch, LEVELS, startingSettings, type Patch, type SettingsFor } from './settings';
import { joinOlderSuspension, running } from './suspension';

/**
 * The settings in force for one class. A gate inherits from the gate of the base class, so a change reaches
 * every class without a list of them, and the engine treats settings that never change as constants.
 */
export interface Gate extends Readonly<SettingsFor<never>> {
  /** `level` as a number. */
  readonly rank: number;
}

export interface Scope {
  readonly gate: Gate;
  readonly patches: Patch[];
}

const everywhere = share<Scope>('settings', { gate: {} as Gate, patches: [] });
const scopes = /* @__PURE__ */ share('scopes', new WeakMap<Function, Scope>());

/** `gateFor` comes with the first settings of a class or function. Until then no call looks, and no bundle needs it. */
export const scoped = share<{ gateFor?: (target: unknown) => Gate }>('scoped', {});

function scopeOf(target: unknown): Scope {
  if (typeof target !== 'function') return everywhere;
  let scope = scopes.get(target);
  if (!scope) {
    scopes.set(target, (scope = { gate: Object.create(scopeOf(Object.getPrototypeOf(target)).gate), patches: [] }));
  }
  return scope;
}

/** Writes a scope's patches into its gate, and gives what they set. */
function refresh({ gate, patches }: Scope): Patch {
  const settings: Patch & { rank?: number } = Object.assign({}, ...patches);
  if (settings.level) settings.rank = LEVELS.indexOf(settings.level);
  if (settings.rank === 0 || (settings.sampleRate ?? 1) < 1) running.checksEveryCall = false;
  Object.assign(gate, settings);
  return settings;
}

everywhere.patches[0] = startingSettings();
refresh(everywhere);

export const globalGate = everywhere.gate;

/** The settings in force for a class, for one look. */
const gateFor = (target: unknown): Gate => scopeOf(target).gate;

/** Cheap to repeat, as a bundle without the weaver may meet version 0 of the shared state at any time. */
export function joinOlderSettings(): void {
  joinOlderSuspension();
  joinCollection('scopes', scopes, 'get');
  joinGlobalScope(everywhere, () => {
    // Its `configure` tells inlined code nothing, so that has to look each time.
    running.checksEveryCall = false;
    scoped.gateFor ??= gateFor;
    refresh(everywhere);
  });
}

nowAndWhenLoaded(joinOlderSettings);

export function gateOf(target: Function | undefined): Gate {
  // An empty heir, because an object whose keys were deleted is slow to read unless it is a prototype.
  return Object.create(scopeOf(target).gate);
}

/** Changes the settings of one class or function, or of all. Changes can be undone in any order. */
export function changeSettings(target: Function | undefined, settings: unknown): () => void {
  const patch = checkedPatch(settings);
  joinOlderSettings();
  const scope = scopeOf(target);
  if (target) scoped.gateFor ??= gateFor;
  scope.patches.push(patch);
  refresh(scope);
  return () => {
    const index = scope.patches.indexOf(patch);
    if (index >= 0) scope.patches.splice(index, 1);
    const left = refresh(scope);
    for (const key of Object.keys(scope.gate)) if (!(key in left)) Reflect.deleteProperty(scope.gate, key);
  };
}
