import type TS from 'typescript';
import { clauseOf, isAlways } from '../../../source/contracts/clauses';
import type { FileView } from '../../../source/project';
import { isWithin } from '../../../source/syntax/walk';
import { guardAt } from '../../../source/tracing/guards';
import { COMBINATORS, isForm } from '../../../source/tracing/library';
import { apiPathOf } from '../../../source/tracing/values';
import { codeOf } from '../../../source/tracing/written';
import { type Fix, insertAt, insertBefore, replace } from '../fixes/edits';
import { unusedName } from '../fixes/names';
import { callsIn, targetAround } from '../reading/contracts';
import { type Effect, effectsOfExpression, effectsOfPredicate } from '../reading/effects';
import { captureOf, describeClause, type Predicate, predicateAt, predicatesOf } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const sideEffect: Rule = {
  name: 'side-effect',
  finds: 'a predicate, a capture or an assert that changes something',
  find: (view) => callsIn(view).flatMap((call) => [...inClause(view, call), ...inAssert(view, call)]),
};

function inClause(view: FileView, call: TS.CallExpression): Mistake[] {
  const name = apiPathOf(view, call.expression) ?? '';
  const clause = isForm(name) ? clauseOf(view, call, { name, call }) : undefined;
  // What is always checked does the same in every build.
  if (!clause || clause.always !== false) return [];
  const capture = captureOf(view, clause);
  const predicates = [...(capture ? [capture] : []), ...(predicatesOf(view, clause) ?? [])];
  return predicates.flatMap((outermost) =>
    functionsIn(view, outermost).flatMap((predicate) =>
      effectsOfPredicate(view, predicate).map((effect): Mistake => {
        const node = [effect.node, predicate.expression].find((it) => isWithin(it, new Set([call]))) ?? call;
        const reason =
          `${whatChanges(view, effect)}, and only while this clause is checked. So the program behaves differently ` +
          'once contracts are off or stripped. Work on a copy, or make the change in the body.';
        const fixes = node === effect.node ? workOnCopy(view, effect) : [];
        return { node, target: targetAround(view, call), ...describeClause(view, clause), reason, fixes };
      }),
    ),
  );
}

/** A predicate, or those that a guard such as `allOf` is made of. */
function functionsIn(view: FileView, outermost: Predicate): Predicate[] {
  const found = new Map([[outermost.expression, outermost]]);
  for (const expression of found.keys()) {
    const guard = guardAt(view, expression);
    const inner = guard && COMBINATORS.includes(guard.name) ? guard.args : [];
    for (const it of inner)
      found.set(
        it,
        predicateAt(view, it, (at) => (at === 0 ? outermost.inputs(0) : undefined)),
      );
  }
  return [...found.values()];
}

function inAssert(view: FileView, call: TS.CallExpression): Mistake[] {
  const [condition] = call.arguments;
  if (!condition || apiPathOf(view, call.expression) !== 'assert' || isAlways(view, call, 1) !== false) return [];
  return call.arguments.flatMap((argument) =>
    effectsOfExpression(view, argument).map((effect): Mistake => {
      const reason =
        `${whatChanges(view, effect)}, so this assert cannot be stripped without changing what the program does. ` +
        'Make the change before it, and assert the result.';
      const fixes = [...workOnCopy(view, effect), ...(argument === condition ? evaluateFirst(view, call) : [])];
      const target = targetAround(view, call);
      return { node: effect.node, target, kind: 'assert', condition: codeOf(view, condition), reason, fixes };
    }),
  );
}

function whatChanges(view: FileView, { node, change }: Effect): string {
  const how = node === change.node ? '' : `, in \`${codeOf(view, change.node)}\``;
  return `\`${codeOf(view, node)}\` changes ${codeOf(view, change.subject)}${how}`;
}

function workOnCopy({ ts }: FileView, { node, change }: Effect): Fix[] {
  const { subject, method } = change;
  if (node !== change.node || (method !== 'sort' && method !== 'reverse')) return [];
  // As a statement, it is there for its effect on what follows.
  if (ts.isExpressionStatement(node.parent)) return [];
  const slice = (subject.parent as TS.PropertyAccessExpression).questionDotToken ? '?.slice()' : '.slice()';
  return [{ description: `Call ${method} on a copy.`, edits: [insertAt(subject.end, slice)] }];
}

function evaluateFirst(view: FileView, call: TS.CallExpression): Fix[] {
  const { ts } = view;
  const { parent: statement } = call;
  if (!ts.isExpressionStatement(statement) || !(ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent)))
    return [];
  const [condition, name] = [call.arguments[0]!, unusedName(view, 'holds')];
  const edits = [insertBefore(statement, `const ${name} = ${condition.getText()};`), replace(condition, name)];
  return [{ description: 'Evaluate the condition before the assert.', edits }];
}
