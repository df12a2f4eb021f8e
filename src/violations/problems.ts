import type { Callable } from '../clauses/clause';
import { ContractDefinitionError, refuse } from '../clauses/definition-error';
import { takeEvidence } from '../clauses/notes';
import { sharedKey } from '../clauses/shared';
import { conditionOf } from './function-text';
import { upgraded } from './older-guards';
import { pathText, type Path } from './paths';
import type { Discretion } from './render';
import type { Wording } from './wording';

/** Receives what is wrong with a value, part by part. */
export interface Inspection {
  /** How often `report` has been called. */
  readonly reportCount: number;
  /** Whether as many problems have been found as are wanted. A loop over a collection stops at that. */
  readonly isDone: boolean;
  /** How the problems will be worded. */
  readonly wording: Wording;
  /** `detail` replaces the words of `unmet` where values may be shown, as it can quote them. */
  report(path: Path, unmet: Expectation | Function, detail?: string): void;
  /** Asks for the rules of a nested object to be checked. Plain data has none, and is a problem unless it `mayBePlain`. */
  descend(value: unknown, path: Path, mayBePlain?: boolean): void;
}

/** What is asked of a value. */
export interface Expectation {
  /** Completes "<name> must …". */
  readonly expects: string;
  /** Names it for a program, which may word it in another language. */
  readonly code?: string | undefined;
  /** What such words need: `{ min, max }`. */
  readonly params?: Readonly<Record<string, unknown>> | undefined;
}

/** How a predicate describes itself. */
export interface Description extends Expectation {
  /** The same, for a guard whose own arguments may give a secret away. */
  readonly expectsDiscreetly?: (discretion: Discretion) => string;
  /** For a guard that can point at a part of the value. It reports nothing about a value that passes. */
  readonly inspect?: (value: unknown, path: Path, inspection: Inspection) => void;
  /** Whether `inspect` may descend. */
  readonly nests?: boolean;
  /** Whether a value is of the type that the guard is about, if it is about one. */
  readonly isAbout?: ((value: unknown) => boolean) | undefined;
  /** Whether it is sure to fail a Map's `[key, value]` entry, where `isAbout` does not tell. */
  readonly refusesEntries?: boolean;
}

const DESCRIPTION = /* @__PURE__ */ sharedKey('description');
/** Of a guard whose description for all releases is slower to use. */
export const OWN_DESCRIPTION: symbol = /* @__PURE__ */ Symbol();

export function describe<Check extends Function>(check: Check, description: Description): Check {
  return Object.defineProperty(check, DESCRIPTION, { value: description });
}

export function descriptionOf(check: Function): Description | undefined {
  return Reflect.get(check, OWN_DESCRIPTION) ?? upgraded(Reflect.get(check, DESCRIPTION));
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

/** Counts the checks that said no only because the stack ran out. */
export const overflows = { count: 0 };

/** For an error that is taken to come of bad data. A wrongly written contract is not bad data. */
export function rethrowIfMiswritten(error: unknown): void {
  if (error instanceof ContractDefinitionError) throw error;
  // The words of V8 and Safari, and of Firefox. No regular expression: V8 aborts if it compiles one on a full stack.
  const isOverflow = (words: string): boolean => (error as Error).message?.includes?.(words);
  if (error instanceof Error && ['call stack size', 'much recursion'].some(isOverflow)) overflows.count++;
}

/** Runs what may throw on bad data. */
export function survives(run: () => unknown): boolean {
  try {
    return !!run();
  } catch (error) {
    rethrowIfMiswritten(error);
    return false;
  }
}

/** A predicate with its description's `inspect`, which is slow to look up for each value. */
export interface Inspectable {
  readonly check: Callable;
  readonly inspectParts: Description['inspect'];
}

export function inspectable(check: Function): Inspectable {
  return { check: check as Callable, inspectParts: descriptionOf(check)?.inspect };
}

/** Reports where `value` fails a predicate. */
export function inspect(
  { check, inspectParts }: Inspectable,
  value: unknown,
  path: Path,
  inspection: Inspection,
  self?: unknown,
): void {
  try {
    if (inspectParts) return inspectParts(value, path, inspection);
    const answer = check(value, self);
    if (answer === true || isYes(answer, pathText(path))) return;
  } catch (error) {
    rethrowIfMiswritten(error);
  }
  inspection.report(path, check);
}
