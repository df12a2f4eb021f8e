import type { Callable } from '../clauses/clause';
import { ContractDefinitionError, refuse } from '../clauses/definition-error';
import { takeEvidence } from '../clauses/notes';
import { sharedKey } from '../clauses/shared';
import { conditionOf } from './function-text';
import type { Discretion } from './render';

/** Receives what is wrong with a value, part by part. */
export interface Inspection {
  /**
   * `expects` completes "<path> must …", or is the predicate that does.
   * `detail` replaces it where values may be shown, as it can quote them.
   */
  report(path: string, expects: string | Function, detail?: string): void;
  /** Asks for the rules of a nested object to be checked. */
  descend(value: unknown, path: string): void;
}

/** How a predicate describes itself. */
export interface Description {
  /** Completes "<name> must …". */
  readonly expects: string;
  /** The same, for a guard whose own arguments may give a secret away. */
  readonly expectsDiscreetly?: (discretion: Discretion) => string;
  /** For a guard that can point at a part of the value. It reports nothing about a value that passes. */
  readonly inspect?: (value: unknown, path: string, inspection: Inspection) => void;
  /** Whether `inspect` may descend. */
  readonly nests?: boolean;
  /** Whether a value is of the type that the guard is about, if it is about one. */
  readonly isAbout?: ((value: unknown) => boolean) | undefined;
}

const DESCRIPTION = sharedKey('description');

export function describe<Check extends Function>(check: Check, description: Description): Check {
  return Object.defineProperty(check, DESCRIPTION, { value: description });
}

export function descriptionOf(check: Function): Description | undefined {
  return Reflect.get(check, DESCRIPTION);
}

/** Completes "<name> must …". */
export function expectationOf(check: Function, discretion?: Discretion): string {
  const { expects, expectsDiscreetly } = descriptionOf(check) ?? {};
  const hasSomethingToHide = discretion && (discretion.secrecy || discretion.secrets);
  if (hasSomethingToHide && expectsDiscreetly) return expectsDiscreetly(discretion);
  return expects ?? `satisfy ${conditionOf(check)}`;
}

/** Whether a predicate's answer is a yes. A promise or a function would always be one, so it is refused. */
export function isYes(answer: unknown, place: string): boolean {
  if (!answer) takeEvidence();
  const then = (answer as PromiseLike<unknown> | undefined)?.then;
  if (typeof then === 'function') {
    // Only one error should come of this, so the promise may not become an unhandled rejection.
    then.call(answer, undefined, () => {});
    refuse(place, 'a predicate returned a promise. Await outside the contract, and check the result.');
  }
  if (typeof answer === 'function') refuse(place, 'a predicate returned a function. Call it to get a predicate.');
  return !!answer;
}

/** Runs what may throw on bad data. A wrongly written contract is not bad data. */
export function survives(run: () => unknown): boolean {
  try {
    return !!run();
  } catch (error) {
    if (error instanceof ContractDefinitionError) throw error;
    return false;
  }
}

/** Reports where `value` fails `check`. */
export function inspect(check: Function, value: unknown, path: string, inspection: Inspection, self?: unknown): void {
  const inspectParts = descriptionOf(check)?.inspect;
  const isDone = survives(() =>
    inspectParts ? (inspectParts(value, path, inspection), true) : isYes((check as Callable)(value, self), path),
  );
  if (!isDone) inspection.report(path, check);
}
