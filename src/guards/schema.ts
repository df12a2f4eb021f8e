import { pathTo, type Path } from '../violations/paths';
import { isYes, survives, type Expectation } from '../violations/problems';
import { needs, type Guard } from './guard';
import { describeWithParts } from './with-parts';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}
type Outcome = { readonly issues?: readonly Issue[] | undefined };

/** The part of the Standard Schema interface that `schema` uses. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => Outcome | Promise<Outcome> };
}

const MATCHES = { code: 'schema', expects: 'match its schema' } satisfies Expectation;

function pathOf(issue: Issue, root: Path): Path {
  return (issue.path ?? []).reduce<Path>((path, segment) => {
    const key = typeof segment === 'object' ? segment.key : segment;
    return pathTo(path, typeof key === 'number' ? key : String(key));
  }, root);
}

// zod also answers with a promise when a synchronous schema crashes on the value. That is bad data, not a bad contract.
function rethrowCrash(standard: StandardSchema, value: unknown, outcome: PromiseLike<unknown>): void {
  outcome.then(undefined, () => {});
  try {
    (standard as { safeParse?: (value: unknown) => unknown }).safeParse?.(value);
  } catch (error) {
    if (!/promise|async/i.test(String(error))) throw error;
  }
}

/** Accepted by a synchronous Standard Schema (zod, valibot, ArkType). The value is passed on as it came. */
export function schema(standard: StandardSchema): Guard<unknown> {
  needs(typeof standard?.['~standard']?.validate === 'function', 'schema', 'a Standard Schema');
  const issuesOf = (value: unknown): readonly Issue[] | undefined => {
    const outcome = standard['~standard'].validate(value);
    if ('then' in outcome) rethrowCrash(standard, value, outcome);
    // Refuses the promise of an async schema.
    isYes(outcome, 'schema');
    return (outcome as Outcome).issues;
  };
  return describeWithParts((value: unknown) => survives(() => !issuesOf(value)), {
    ...MATCHES,
    inspect(value, path, inspection) {
      const issues = issuesOf(value);
      if (issues?.length === 0) inspection.report(path, MATCHES);
      for (const issue of issues ?? []) inspection.report(pathOf(issue, path), MATCHES, issue.message);
    },
  });
}
