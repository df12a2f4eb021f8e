import type TS from 'typescript';
import { isVar } from '../../source/syntax/declarations';
import { isHarmless } from '../../source/tracing/effects';
import { isCollection } from '../../source/tracing/reads';
import { removeStatement } from '../edits/common';
import type { Stripping } from './stripping';

/** An `if` or a `for…of`, which may be there only for the asserts in it. */
export type Branch = TS.IfStatement | TS.ForOfStatement;

/** Removes each branch, given in source order, that held nothing but asserts and whose head has no effect. */
export function removeEmptiedBranches(stripping: Stripping, branches: readonly Branch[]): void {
  const { ts, view, plan } = stripping;
  const isEmptied = (body: TS.Statement): boolean =>
    plan.dropped.has(body) || (ts.isBlock(body) && body.statements.length > 0 && body.statements.every(isEmptied));
  for (const branch of branches.toReversed()) {
    const bodies = ts.isIfStatement(branch)
      ? [branch.thenStatement, branch.elseStatement ?? []].flat()
      : [branch.statement];
    if (!bodies.every(isEmptied) || !isHarmless(view, branch.expression)) continue;
    if (ts.isIfStatement(branch) || iteratesHarmlessly(stripping, branch)) removeStatement(plan, branch);
  }
}

/** Anything but a built-in collection may be an iterator, which the loop would use up. */
function iteratesHarmlessly(
  { ts, view }: Stripping,
  { awaitModifier, initializer, expression }: TS.ForOfStatement,
): boolean {
  const declaresItem = ts.isVariableDeclarationList(initializer) && !isVar(ts, initializer);
  return !awaitModifier && declaresItem && isHarmless(view, initializer) && isCollection(view, expression);
}
