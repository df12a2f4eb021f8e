import type { FileView } from '../../../source/project';
import { descendants } from '../../../source/syntax/walk';
import { formulaOf } from '../logic/conditions';
import type { Test } from '../logic/formula';
import { everyValue, search, withCounts } from '../logic/search';
import { type Contracted, contractedIn, ownPreconditions } from '../reading/contracts';
import { describeClause } from '../reading/predicates';
import { builtInTypeOf } from '../reading/types';
import type { Mistake, Rule } from '../rule';

export const impossiblePrecondition: Rule = {
  name: 'impossible-precondition',
  finds: 'a precondition that no call can meet',
  find: (view) => contractedIn(view).flatMap((contracted) => contradictionIn(view, contracted)),
};

function contradictionIn(view: FileView, contracted: Contracted): Mistake[] {
  const own = ownPreconditions(contracted);
  const binding = contracted.binding.filter((it) => it.call && !own.includes(it));
  const isImpossible = (clauses: typeof own): boolean => {
    const formula = formulaOf(view, clauses);
    if (search(formula, withCounts(everyValue)) !== 'none') return false;
    // The `length` of a plank may well be a half.
    return (
      search(formula, everyValue) === 'none' ||
      search(
        formula,
        withCounts(everyValue, (it) => isCount(view, it)),
      ) === 'none'
    );
  };
  if (own.length === 0 || !isImpossible([...binding, ...own])) return [];

  // The clause at which it becomes impossible, and the fewest others that make it so.
  const index = own.findIndex((_, at) => isImpossible([...binding, ...own.slice(0, at + 1)]));
  const clause = own[index]!;
  let others = [...binding, ...own.slice(0, index)];
  for (const other of [...others]) {
    const rest = others.filter((it) => it !== other);
    if (isImpossible([...rest, clause])) others = rest;
  }
  const conflicts = others.map((it) => `\`${describeClause(view, it).condition}\``).join(' and ');
  const reason = conflicts
    ? `No call can meet both this precondition and ${conflicts}. They must all hold: to accept either, join them with ||.`
    : 'No call can meet this precondition. Look for limits that are swapped, or an && that should be ||.';
  return [{ node: clause.site, target: contracted.target, ...describeClause(view, clause), reason, fixes: [] }];
}

/** Whether the `length` or `size` that some tests read is that of a string or a built-in collection. */
function isCount(view: FileView, tests: readonly Test[]): boolean {
  const reads = tests.flatMap(({ node }) => (node ? descendants(node, view.ts.isPropertyAccessExpression) : []));
  return reads.some(
    ({ name, expression }) =>
      /^(?:length|size)$/.test(name.text) && /(?:String|Array|Map|Set)$/.test(builtInTypeOf(view, expression) ?? ''),
  );
}
