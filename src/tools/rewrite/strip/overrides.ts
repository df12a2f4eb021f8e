import type TS from 'typescript';
import { type Ancestry, type ClassModel, memberKey, type Placed } from '../../source/contracts/classes';
import { FORMS } from '../../source/tracing/marks';
import { declarationsOf } from '../../source/syntax/bindings';
import { hasModifier } from '../../source/syntax/nodes';
import { decorate } from '../edits/decorate';
import type { Stripping } from './stripping';

/**
 * In a class that does not weave itself, an override may inherit only because it has clauses of its own. Where those
 * go and an ancestor's stay, a clause that always holds takes their place.
 */
export function keepOverridesBound(stripping: Stripping, model: ClassModel, { classes, lostAt }: Ancestry): void {
  const { ts, view, plan } = stripping;
  const isInherited = (placed: Placed): boolean => isHandedDown(stripping, placed);
  const handedDown = new Set(
    classes.flatMap(({ placed }) => placed.filter(isInherited)).map((it) => memberKey(ts, it.member)),
  );

  for (const member of model.node.members) {
    const key = memberKey(ts, member);
    const own = model.placed.filter((it) => it.member === member);
    const mayOverride =
      lostAt && (!isParameter(stripping, lostAt) || hasModifier(ts, member, ts.ModifierFlags.Override));
    if (key === undefined || !(handedDown.has(key) || mayOverride)) continue;

    const lost = (['requires', 'ensures'] as const).filter((level) => {
      // `late` wraps the read as a postcondition does.
      const clauses = own.filter(
        ({ clause }) => clause && (FORMS[clause.form].level === level || clause.form === 'late'),
      );
      return clauses.length > 0 && clauses.every(({ decorator }) => plan.dropped.has(decorator));
    });
    for (const helper of lost) decorate(view, plan, { node: member, helper, above: own[0]!.decorator });
    if (lost.length > 0 && !handedDown.has(key)) warnOfLostAncestor(stripping, member, `${model.name}.${key}`, lostAt!);
  }
}

/** The base's class decorator may be all that binds overrides further down, and their files are never seen with it. */
export function warnOfUnwovenMixin(stripping: Stripping, model: ClassModel, { lostAt }: Ancestry): void {
  const kept = model.placed.find((placed) => isHandedDown(stripping, placed));
  if (!kept || !lostAt || !isParameter(stripping, lostAt)) return;
  stripping.plan.warn(
    kept.decorator,
    'This clause stays, but undecorated overrides below this mixin may lose it. Put @contracted on the mixin.',
  );
}

function isHandedDown(stripping: Stripping, { clause }: Placed): boolean {
  return !!clause && /^(?:requires|ensures)/.test(clause.form) && stripping.binds(clause);
}

/** Tells why a class or member is still wrapped although its own clauses are gone. */
export function warnOfLostAncestor({ plan }: Stripping, node: TS.Node, name: string, ancestor: TS.Node): void {
  plan.warn(
    node,
    `${name} is stripped but stays woven: its ancestor '${ancestor.getText()}' cannot be traced to source, ` +
      'and may have clauses that overrides must keep.',
  );
}

/** A mixin extends its parameter. Most of its members are new, so only those that say so count as overrides. */
function isParameter({ ts }: Stripping, base: TS.Expression): boolean {
  return ts.isIdentifier(base) && declarationsOf(ts, base).some(ts.isParameter);
}
