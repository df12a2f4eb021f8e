import type TS from 'typescript';
import type { Ancestry } from '../../../source/contracts/ancestry';
import { chainOf } from '../../../source/contracts/bases';
import { weaves } from '../../../source/contracts/classes';
import { type ClauseInForce, layersOf, type Part, partsOf } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { bodyOf, hasModifier, resultsOf } from '../../../source/syntax/declarations';
import { unwrapped } from '../../../source/syntax/expressions';
import { FORMS } from '../../../source/tracing/library';
import { addContracted } from '../fixes/class-decorator';
import type { Fix } from '../fixes/edits';
import { classesIn } from '../reading/contracts';
import { handedDown, usesOfSuper } from '../reading/inherited';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const missingClassDecorator: Rule = {
  name: 'missing-class-decorator',
  finds: 'an override that inherits no contract, for want of a class decorator',
  find: (view) => classesIn(view).flatMap((node) => uncheckedIn(view, node)),
};

function uncheckedIn(view: FileView, node: TS.ClassLikeDeclaration): Mistake[] {
  const { ts } = view;
  const chain = chainOf(view, node);
  const { stated, above } = chain.nearest!;
  if (!above.hasContracts || chain.lost || chain.hasDoubts || stated.placed.some(weaves)) return [];
  // The classes that make its objects may have the decorator.
  if (hasModifier(ts, node, ts.ModifierFlags.Abstract)) return [];
  const plain = partsOf(view, chain).filter(({ key, clauses }) => key !== undefined && clauses.length === 0);
  const overrides = plain.filter(({ callable }) => callable.static || !above.weaves);
  return [
    ...overrides.flatMap((part) => uncheckedOverride(view, chain, part)),
    ...uncheckedInvariant(view, chain, plain),
  ];
}

function uncheckedOverride(view: FileView, chain: Ancestry, { callable, key }: Part): Mistake[] {
  const { stated, above } = chain.nearest!;
  const member = callable.node as TS.ClassElement;
  const clause = handedDown(view, above, key!, callable.kind).find(
    (it) => !isCheckedBySuper(view, member, callable.name, it),
  );
  if (!clause) return [];
  const target = `${stated.name}.${callable.name}`;
  const contract = `the contract of ${clause.from.name}.${callable.name}`;
  const reason = above.weaves
    ? `${target} is not held to ${contract} until an object of ${stated.name} is used. Put @contracted on ${stated.name}.`
    : `${target} is not held to ${contract}: an override with no clause inherits only under a class decorator. ` +
      `Put @contracted on ${callable.static ? stated.name : `${clause.from.name}, or on ${stated.name}`}.`;
  // On the base it serves every subclass, but for their statics.
  const base = clause.from.node as TS.ClassLikeDeclaration;
  const onBase = !callable.static && base.getSourceFile() === view.source ? decorate(view, base, clause.from.name) : [];
  const fixes = [...onBase, ...decorate(view, stated.node, stated.name)];
  return [{ node: member.name!, target, ...describeClause(view, clause), reason, fixes }];
}

/** A call of the base's member checks the contract there. Only a result of the override's own escapes it. */
function isCheckedBySuper({ ts }: FileView, member: TS.ClassElement, name: string, { form }: ClauseInForce): boolean {
  if (usesOfSuper(ts, member, name).length === 0) return false;
  const body = bodyOf(ts, member);
  const isComputed = (result: TS.Expression): boolean => ts.isBinaryExpression(unwrapped(ts, result));
  return FORMS[form].level === 'requires' || !body || !resultsOf(ts, body).some(isComputed);
}

/** With experimentalDecorators, an invariant on a member learns of a subclass only when one of the base's methods runs. */
function uncheckedInvariant(view: FileView, chain: Ancestry, plain: readonly Part[]): Mistake[] {
  const { stated, above } = chain.nearest!;
  const hasMethod = plain.some(({ callable }) => callable.kind === 'method' && !callable.static);
  if (!hasMethod || !above.weaves || above.hasClassDecorator) return [];
  if (!view.sources.optionsAt(stated.node).experimentalDecorators) return [];
  const invariant = layersOf(view, above)
    .flatMap((it) => it.invariants)
    .find((it) => it.form === 'invariant')?.inForce;
  if (!invariant) return [];
  const reason =
    `With experimentalDecorators, the methods of ${stated.name} are not checked until one of ${invariant.from.name}'s ` +
    `is called. Put @contracted on ${invariant.from.name}, or on ${stated.name}.`;
  const node = stated.node.name ?? stated.node.heritageClauses![0]!;
  return [
    {
      node,
      target: stated.name,
      ...describeClause(view, invariant),
      reason,
      fixes: decorate(view, stated.node, stated.name),
    },
  ];
}

function decorate(view: FileView, node: TS.ClassLikeDeclaration, name: string): Fix[] {
  const edits = addContracted(view, node);
  return edits ? [{ description: `Put @contracted on ${name}.`, edits }] : [];
}
