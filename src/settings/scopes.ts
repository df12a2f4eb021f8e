import { share } from '../clauses/shared';
import { checkedPatch, LEVELS, startingSettings, type Patch, type SettingsFor } from './settings';

/**
 * The settings in force for one class. A gate inherits from the gate of the base class, so a change reaches
 * every class without a list of them, and the engine treats settings that never change as constants.
 */
export interface Gate extends Readonly<SettingsFor<never>> {
  /** `level` as a number. */
  readonly rank: number;
}

interface Scope {
  readonly gate: Gate;
  readonly patches: Patch[];
}

const everywhere = share<Scope>('settings', { gate: {} as Gate, patches: [] });
const scopes = share('scopes', new WeakMap<Function, Scope>());

function scopeOf(target: unknown): Scope {
  if (typeof target !== 'function') return everywhere;
  let scope = scopes.get(target);
  if (!scope) {
    scopes.set(target, (scope = { gate: Object.create(scopeOf(Object.getPrototypeOf(target)).gate), patches: [] }));
  }
  return scope;
}

function refresh({ gate, patches }: Scope): void {
  const settings: Patch & { rank?: number } = Object.assign({}, ...patches);
  if (settings.level) settings.rank = LEVELS.indexOf(settings.level);
  for (const key of Object.keys(gate)) if (!(key in settings)) Reflect.deleteProperty(gate, key);
  Object.assign(gate, settings);
}

everywhere.patches[0] = startingSettings();
refresh(everywhere);

export const globalGate = everywhere.gate;

/** Whether any class or function has ever had settings of its own. */
export const scoping = share('scoping', { isUsed: false });

/** The settings in force for a class, for one look. */
export const gateFor = (target: unknown): Gate => scopeOf(target).gate;

export function gateOf(target: Function | undefined): Gate {
  // An empty heir, because an object whose keys were deleted is slow to read unless it is a prototype.
  return Object.create(scopeOf(target).gate);
}

/** Changes the settings of one class or function, or of all. Changes can be undone in any order. */
export function changeSettings(target: Function | undefined, settings: unknown): () => void {
  const patch = checkedPatch(settings);
  const scope = scopeOf(target);
  if (target) scoping.isUsed = true;
  scope.patches.push(patch);
  refresh(scope);
  return () => {
    const index = scope.patches.indexOf(patch);
    if (index >= 0) scope.patches.splice(index, 1);
    refresh(scope);
  };
}
