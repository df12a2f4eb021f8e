import type TS from 'typescript';
import { classOf, type Placed } from '../../../source/contracts/classes';
import type { FileView } from '../../../source/project';
import { decoratorsOf, hasStaticPrivate } from '../../../source/syntax/declarations';
import { FORMS } from '../../../source/tracing/library';
import { codeOf } from '../../../source/tracing/written';
import { insertBefore, remove } from '../fixes/edits';
import { classesIn, targetAround } from '../reading/contracts';
import { packageExportAt } from '../reading/foreign';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

/** These file a class under its identity. Most others, as Nest's, write metadata, which the subclass is given too. */
const REGISTERS_CLASS = /^typeorm (?:Entity|ChildEntity|ViewEntity)$/;
const REPLACES_SETTER = /^mobx observable(?:\.\w+|[A-Z]\w*)?$/;

export const decoratorOrder: Rule = {
  name: 'decorator-order',
  finds: "a decorator on the wrong side of TypeORM's @Entity() or MobX's @observable",
  find: (view) =>
    classesIn(view).flatMap((node) =>
      [...classOf(view, node).placedOn].flatMap(([member, placed]) =>
        member ? belowObservable(view, member, placed) : aboveEntity(view, node, placed),
      ),
    ),
};

function aboveEntity(view: FileView, node: TS.ClassLikeDeclaration, [highest]: readonly Placed[]): Mistake[] {
  const { ts } = view;
  const entity = foreignDecorator(view, node, REGISTERS_CLASS);
  if (!highest || !entity || entity.pos < highest.decorator.pos) return [];
  // Such a class may be given no subclass.
  if (hasStaticPrivate(ts, node)) return [];
  const name = entity.getText().replace(/\([^]*/, '()');
  const reason =
    `@${highest.name} returns a subclass, and ${name} below it registers the original, ` +
    `so TypeORM will find no metadata for this class. Put ${name} on top.`;
  const edits = [insertBefore(highest.decorator, entity.getText()), remove(entity)];
  return [{ ...about(view, highest), reason, fixes: [{ description: `Move ${name} up.`, edits }] }];
}

function belowObservable(view: FileView, member: TS.ClassElement, placed: readonly Placed[]): Mistake[] {
  const observable =
    view.ts.isAutoAccessorPropertyDeclaration(member) && foreignDecorator(view, member, REPLACES_SETTER);
  if (!observable) return [];
  return placed
    .filter(
      ({ decorator, clause }) =>
        decorator.pos > observable.pos && clause?.call && FORMS[clause.form].level === 'requires',
    )
    .map((it) => {
      const reason = `${observable.getText()} replaces the setter, so this precondition is never checked. Put it above.`;
      const edits = [insertBefore(observable, it.decorator.getText()), remove(it.decorator)];
      return { ...about(view, it), reason, fixes: [{ description: `Move it above ${observable.getText()}.`, edits }] };
    });
}

function foreignDecorator({ ts }: FileView, node: TS.Node, name: RegExp): TS.Decorator | undefined {
  return decoratorsOf(ts, node).find(({ expression }) => name.test(packageExportAt(ts, expression) ?? ''));
}

function about(view: FileView, { decorator, clause }: Placed): Omit<Mistake, 'reason' | 'fixes'> {
  const described = clause
    ? describeClause(view, clause)
    : ({ kind: 'invariant', condition: codeOf(view, decorator) } as const);
  return { node: decorator, target: targetAround(view, decorator), ...described };
}
