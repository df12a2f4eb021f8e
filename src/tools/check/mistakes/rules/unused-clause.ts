import type TS from 'typescript';
import { hasPlainMessage } from '../../../source/contracts/clauses';
import { isContractedFunction } from '../../../source/contracts/in-force';
import type { FileView } from '../../../source/project';
import { soleResult } from '../../../source/syntax/declarations';
import { wrapperOf } from '../../../source/syntax/expressions';
import { guardAt } from '../../../source/tracing/guards';
import { FORMS, isForm } from '../../../source/tracing/library';
import { markOf } from '../../../source/tracing/marks';
import { codeOf } from '../../../source/tracing/written';
import { assertion, conditionIn } from '../fixes/assertion';
import { type Fix, replace } from '../fixes/edits';
import { callsIn, targetAround } from '../reading/contracts';
import { type Clause, describeClause, predicatesOf } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const unusedClause: Rule = {
  name: 'unused-clause',
  finds: 'a clause that is written as a statement, where it checks nothing',
  find: (view) =>
    callsIn(view)
      .filter((call) => view.ts.isExpressionStatement(wrapperOf(view.ts, call).parent))
      .flatMap((call) => droppedBy(view, call)),
};

function droppedBy(view: FileView, node: TS.CallExpression): Mistake[] {
  if (isContractedFunction(view, node)) {
    const reason =
      'withContract leaves its function as it is, and returns a checked one. Keep that, and call it instead.';
    return [
      { node, target: targetAround(view, node), kind: 'requires', condition: codeOf(view, node), reason, fixes: [] },
    ];
  }
  const mark = markOf(view, node);
  if (!mark || !isForm(mark.name)) return [];
  const clause = { form: mark.name, call: mark.call };
  const reason =
    `${mark.name}(…) only makes a decorator, and checks nothing as a statement. ` +
    `Write @${mark.name}(…) above a member, or use assert(…) here.`;
  const fixes = mark.call === node ? assertInstead(view, clause, node) : [];
  return [{ node, target: targetAround(view, node), ...describeClause(view, clause), reason, fixes }];
}

function assertInstead(view: FileView, clause: Clause, call: TS.CallExpression): Fix[] {
  const condition = conditionOf(view, clause, call);
  // `assert` would give a message function no arguments.
  if (!condition || !hasPlainMessage(view, call)) return [];
  const { code, edits } = assertion(view, condition, call.arguments[FORMS[clause.form].options!]);
  return [{ description: 'Use assert.', edits: [...edits, replace(call, code)] }];
}

function conditionOf(view: FileView, clause: Clause, call: TS.CallExpression): string | undefined {
  const { ts } = view;
  const [predicate, ...more] = predicatesOf(view, clause) ?? [];
  if (!predicate || more.length > 0 || clause.form.startsWith('ensures.')) return undefined;
  const { expression, code } = predicate;
  if (ts.isBinaryExpression(expression) || ts.isPrefixUnaryExpression(expression)) return expression.getText();
  if (code === expression && code.parameters.length === 0) return soleResult(ts, code.body!)?.getText();
  const host = ts.findAncestor(call, ts.isFunctionLike) as TS.FunctionLikeDeclaration | undefined;
  return host && (code || guardAt(view, expression)) ? conditionIn(view, host, predicate) : undefined;
}
