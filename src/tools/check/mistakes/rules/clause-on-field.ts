import type TS from 'typescript';
import { classOf, type Placed } from '../../../source/contracts/classes';
import type { FileView } from '../../../source/project';
import { bodyOf, nameOf } from '../../../source/syntax/declarations';
import { unwrapped } from '../../../source/syntax/expressions';
import { FORMS } from '../../../source/tracing/library';
import { classesIn } from '../reading/contracts';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const clauseOnField: Rule = {
  name: 'clause-on-field',
  finds: 'a precondition or postcondition on a field, such as an arrow function, which throws when the class is loaded',
  find: (view) =>
    classesIn(view).flatMap((node) => classOf(view, node).placed.flatMap((it) => onField(view, node, it))),
};

function onField(view: FileView, owner: TS.ClassLikeDeclaration, { decorator, member, clause }: Placed): Mistake[] {
  const { ts } = view;
  if (!clause || FORMS[clause.form].level === 'all' || !member || !ts.isPropertyDeclaration(member)) return [];
  if (ts.isAutoAccessorPropertyDeclaration(member)) return [];
  const target = `${classOf(view, owner).name}.${nameOf(ts, member.name)}`;
  const isFunction = !!member.initializer && !!bodyOf(ts, unwrapped(ts, member.initializer));
  const advice = isFunction
    ? 'Make it a method, or wrap the function in withContract.'
    : 'Make it an accessor, or use @rule.';
  const reason = `${target} is a field, so this clause throws as soon as the class is loaded. ${advice}`;
  return [{ node: decorator, target, ...describeClause(view, clause), reason, fixes: [] }];
}
