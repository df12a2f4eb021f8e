import { refuse } from '../clauses/definition-error';
import { MAX_PROBLEMS, problemsIn } from '../violations/validation';
import type { CodedProblem, Problem } from '../violations/wording';

/** What `validate` is to list. */
export interface ValidateOptions {
  /** Gives each problem a `code` and `params`, from which to word it in another language. */
  codes?: boolean;
  /** The most problems to list; 100,000 by default. If there are more, a last one says so. */
  maxProblems?: number;
}

/** Every `@rule` that fails, each with a code and parameters. */
export function validate(object: object, options: ValidateOptions & { codes: true }): CodedProblem[];
/** The `@rule`s that fail, as the options say. */
export function validate(object: object, options: ValidateOptions | undefined): Problem[];
/** Every `@rule` that fails, nested ones too. Never throws for bad data; settings and stripping do not affect it. */
export function validate(object: object): Problem[];
// As a callback of `flatMap` it is given an index, which has neither option.
export function validate(object: object, options?: ValidateOptions): Problem[] {
  const { codes, maxProblems = MAX_PROBLEMS } = options ?? {};
  if (typeof maxProblems !== 'number' || !(maxProblems >= 1)) refuse('validate', 'maxProblems must be 1 or more.');
  const problems = problemsIn(object, maxProblems);
  return codes || !problems.length ? problems : problems.map(({ path, message }) => ({ path, message }));
}
