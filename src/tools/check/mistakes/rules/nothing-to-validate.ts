import type TS from 'typescript';
import type { StatedClause } from '../../../source/contracts/clauses';
import { classOf } from '../../../source/contracts/classes';
import type { FileView } from '../../../source/project';
import { declarationsOf } from '../../../source/syntax/bindings';
import { positional } from '../../../source/syntax/declarations';
import { guardAt } from '../../../source/tracing/guards';
import { classesIn, contractedIn, ownPreconditions, placeWithin, targetAround } from '../reading/contracts';
import { describeClause, type Predicate, predicatesOf } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

/** A class of the program's own may get rules in a subclass. These never have any. */
const WITHOUT_RULES = /^(?:Date|RegExp|URL)$/;

export const nothingToValidate: Rule = {
  name: 'nothing-to-validate',
  finds: 'the guard `valid` on a Date, a RegExp or a URL, all of which pass it',
  find: (view) => [...inRules(view), ...inPreconditions(view)],
};

function inRules(view: FileView): Mistake[] {
  return classesIn(view)
    .flatMap((node) => classOf(view, node).placed)
    .flatMap(({ clause, member }) =>
      clause?.form === 'rule' && member && view.ts.isPropertyDeclaration(member)
        ? vacuousIn(view, clause, () => member)
        : [],
    );
}

function inPreconditions(view: FileView): Mistake[] {
  return contractedIn(view).flatMap((contracted) =>
    ownPreconditions(contracted).flatMap((clause) =>
      vacuousIn(view, clause, ({ inputs }) => positional(contracted.parameters)[Number(inputs(0)?.[1])]),
    ),
  );
}

type Subject = TS.PropertyDeclaration | TS.ParameterDeclaration;

function vacuousIn(
  view: FileView,
  clause: StatedClause,
  subjectOf: (guard: Predicate) => Subject | undefined,
): Mistake[] {
  return (predicatesOf(view, clause) ?? []).flatMap((predicate): Mistake[] => {
    const subject = guardAt(view, predicate.expression)?.name === 'valid' && subjectOf(predicate);
    const type = subject && globalClassOf(view, subject);
    if (!type || !WITHOUT_RULES.test(type)) return [];
    const reason =
      `valid checks the @rules of an object's class, and ${type} has none, so every ${type} passes` +
      `${type === 'Date' ? ', an Invalid Date too' : ''}. Use instanceOf(${type}), or a predicate.`;
    const node = placeWithin(clause, predicate.expression);
    return [{ node, target: targetAround(view, clause.site), ...describeClause(view, clause), reason, fixes: [] }];
  });
}

function globalClassOf({ ts }: FileView, { type, initializer }: Subject): string | undefined {
  const written = type ?? initializer;
  if (!written) return undefined;
  const name = ts.isTypeReferenceNode(written)
    ? written.typeName
    : ts.isNewExpression(written)
      ? written.expression
      : written;
  return ts.isIdentifier(name) && declarationsOf(ts, name).length === 0 ? name.text : undefined;
}
