import { functionKind } from '../clauses/clause';
import { refuse } from '../clauses/definition-error';
import { changeSettings } from '../settings/scopes';
import type { SettingsFor } from '../settings/settings';
import { joinOlderSuspension, suspend, UNCHECKED } from '../settings/suspension';
import type { ContractViolation } from '../violations/errors';

/** What is checked, and what a violation does. */
export type Settings = SettingsFor<ContractViolation>;

/** Changes the settings everywhere, and returns a function that undoes the change. */
export function configure(settings: Partial<Settings>): () => void;
/** Changes the settings of a class and its subclasses, or of a `withContract` function, and returns the undo. */
export function configure(scope: Function, settings: Partial<Settings>): () => void;
export function configure(first: unknown, second?: unknown): () => void {
  if (typeof first === 'function') return changeSettings(first, second);
  if (second !== undefined) throw new TypeError('ts-proviso: the scope given to configure must be a class.');
  return changeSettings(undefined, first);
}

/** Runs a synchronous function with checks suspended. */
export function unchecked<T>(run: () => T): T {
  if (typeof run !== 'function' || functionKind(run))
    refuse('unchecked', 'give it a synchronous function. For longer, use configure.');
  joinOlderSuspension();
  return suspend(UNCHECKED, run);
}
