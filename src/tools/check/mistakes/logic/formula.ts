// A condition as tests joined by and, or and not. A few values of each subject stand for all that it can have.
import type TS from 'typescript';
import type { Path } from '../reading/paths';

/** A condition. Its parts are in the order in which they are evaluated. */
export type Formula =
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Formula[] }
  | { readonly kind: 'not'; readonly part: Formula }
  | Test;

/** A question about one subject. */
export interface Test {
  /** The subject is the value of an input, the order of two expressions, or the answer of code that is not understood. */
  readonly kind: 'value' | 'order' | 'opaque';
  /** The same text for the same subject, whatever names a predicate uses. */
  readonly subject: string;
  /** The inputs that the subject is made from. */
  readonly reads: readonly Path[];
  /** Undefined if the value does not decide it. */
  readonly holds: (value: unknown) => boolean | undefined;
  /** The values that the test names, and the nearest ones on either side of a limit. */
  readonly landmarks: readonly unknown[];
  /** The limit of a comparison, or the ends of a range. */
  readonly limits?: readonly unknown[];
  /** The expression in a predicate's code; none for a guard. */
  readonly node?: TS.Expression;
  /** Whether it is a guard that no missing value passes. */
  readonly needsValue?: boolean;
  /** Whether it only asks that a value be there, and so leaves open what is in it. */
  readonly isAboutPresence?: boolean;
  /** Whether it only spells out what follows from the test before it. */
  readonly isImplied?: boolean;
  /** What can be said of it from the value of one argument, where it is no test of a value itself. */
  readonly onArgument?: Test;
}

export const all = (...parts: Formula[]): Formula => ({ kind: 'all', parts });
export const any = (...parts: Formula[]): Formula => ({ kind: 'any', parts });
export const not = (part: Formula): Formula => ({ kind: 'not', part });

/** Whether a formula is a single test. */
export function isTest(formula: Formula): formula is Test {
  return 'subject' in formula;
}

/** The tests in a formula. */
export function testsOf(formula: Formula): Test[] {
  if (isTest(formula)) return [formula];
  return formula.kind === 'not' ? testsOf(formula.part) : formula.parts.flatMap(testsOf);
}

/** A formula with each of its tests replaced. */
export function mapTests(formula: Formula, map: (test: Test) => Formula): Formula {
  if (isTest(formula)) return map(formula);
  if (formula.kind === 'not') return not(mapTests(formula.part, map));
  return { kind: formula.kind, parts: formula.parts.map((part) => mapTests(part, map)) };
}

/** What a formula comes to; undefined if the subjects that have a value do not decide it. */
export function evaluate(formula: Formula, values: ReadonlyMap<string, unknown>): boolean | undefined {
  if (isTest(formula)) return values.has(formula.subject) ? formula.holds(values.get(formula.subject)) : undefined;
  if (formula.kind === 'not') {
    const answer = evaluate(formula.part, values);
    return answer === undefined ? undefined : !answer;
  }
  const decisive = formula.kind === 'any';
  const answers = formula.parts.map((part) => evaluate(part, values));
  return answers.includes(decisive) ? decisive : answers.includes(undefined) ? undefined : !decisive;
}
