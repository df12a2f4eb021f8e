import type TS from 'typescript';
import { chainOf } from '../../../source/contracts/bases';
import { layersOf } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { baseOf } from '../../../source/syntax/declarations';
import { originOf } from '../../../source/tracing/values';
import { addContracted } from '../fixes/class-decorator';
import { callsIn } from '../reading/contracts';
import { packageExportAt } from '../reading/foreign';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const lostMixin: Rule = {
  name: 'lost-mixin',
  finds: "a class whose rules or invariants stay behind when ts-mixer's Mixin copies it",
  find: (view) =>
    callsIn(view)
      .filter((call) => packageExportAt(view.ts, call) === 'ts-mixer Mixin')
      .flatMap((call) => call.arguments.flatMap((part) => leftBehindBy(view, part))),
};

/** A mixin is known by its checked methods. */
function leftBehindBy(view: FileView, node: TS.Expression): Mistake[] {
  const { ts } = view;
  const part = originOf(view, node);
  if (!part || !ts.isClassLike(part) || baseOf(ts, part)) return [];
  const chain = chainOf(view, part);
  const { invariants, parts } = layersOf(view, chain)[0]!;
  const members = parts.filter(({ callable, key }) => key && !callable.static && callable.kind !== 'constructor');
  // A standard decorator on a member does not learn its class until an object of that is made.
  const knowsClass = chain.hasClassDecorator || view.sources.optionsAt(part).experimentalDecorators;
  const isKnown = knowsClass && members.some(({ clauses }) => chain.weaves || clauses.length > 0);
  if (!invariants[0] || isKnown || chain.hasDoubts) return [];

  const { name } = chain.nearest!.stated;
  const needs = [...(members.length === 0 ? ['a method'] : []), ...(chain.hasClassDecorator ? [] : ['@contracted'])];
  const reason = `The rules and invariants of ${name} do not come along into the mixed class. Give it ${needs.join(' and ')}.`;
  const edits = members.length > 0 && part.getSourceFile() === view.source && addContracted(view, part);
  const fixes = edits ? [{ description: `Put @contracted on ${name}.`, edits }] : [];
  return [{ node, target: name, ...describeClause(view, invariants[0].inForce), reason, fixes }];
}
