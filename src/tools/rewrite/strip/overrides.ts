import type TS from 'typescript';
import type { Ancestry } from '../../source/contracts/ancestry';
import { type Placed, type StatedClass, weaves } from '../../source/contracts/classes';
import type { ClauseKind } from '../../source/contracts/clauses';
import type { Doubt } from '../../source/contracts/doubt';
import { heritageOf } from '../../source/contracts/heritage';
import { memberKey } from '../../source/contracts/keys';
import { bodyOf, hasModifier } from '../../source/syntax/declarations';
import { FORMS } from '../../source/tracing/library';
import { decorate } from '../edits/decorate';
import { isAlternative } from './alternatives';
import { STAND_INS } from './stand-ins';
import type { Stripping } from './stripping';

type Level = 'requires' | 'ensures';

/**
 * Puts a clause that always holds in the place of a member's own, where they did more than check. In a class that does
 * not weave itself, they are what makes an override inherit. And a precondition is the alternative to an ancestor's,
 * which may stay if it is out of sight.
 */
export function keepOverridesBound(stripping: Stripping, chain: Ancestry): void {
  const { ts, view, plan } = stripping;
  const { stated, above } = chain.nearest!;
  if (!chain.lost && !chain.hasDoubts && !above.clauseKinds.some((it) => isHandedDown(stripping, it))) return;
  const weavesItself = stated.placed.some(weaves);

  for (const member of stated.node.members) {
    const key = memberKey(view, member);
    if (key === undefined || !stated.statements.has(key)) continue;
    const own = stated.placedOn.get(member) ?? [];
    const inherited = heritageOf(view, above, key);
    const inheritsKept = inherited.isInDoubt || inherited.clauseKinds.some((it) => isHandedDown(stripping, it));
    // A mixin extends its parameter. Most of its members are new, so only those that say so count as overrides.
    const isNew = chain.lost?.why === 'parameter' && !hasModifier(ts, member, ts.ModifierFlags.Override);
    const lost = isNew ? undefined : chain.lost;

    const levels = new Set(!weavesItself && (inheritsKept || lost) ? levelsThatGo(stripping, own) : []);
    if (lost && levels.size > 0 && !inheritsKept) warnOfLostAncestor(stripping, member, `${stated.name}.${key}`, lost);
    const mayInheritAlternative = !!lost || chain.obeysUntraced || heritageOf(view, chain, key).isInDoubt;
    if (mayInheritAlternative && losesAlternative(stripping, stated, member, key)) levels.add('requires');
    for (const level of levels) decorate(view, plan, member, STAND_INS[level], own[0]?.decorator);
  }
}

/** The levels at which a member has clauses, all of which go. */
function levelsThatGo({ plan }: Stripping, own: readonly Placed[]): Level[] {
  return (['requires', 'ensures'] as const).filter((level) => {
    // `late` wraps the read as a postcondition does.
    const clauses = own.filter(
      ({ clause }) => clause && (FORMS[clause.form].level === level || clause.form === 'late'),
    );
    return clauses.length > 0 && clauses.every(({ decorator }) => plan.dropped.has(decorator));
  });
}

/** Whether a precondition goes that a member has of its own, or that a method has from an interface of its class. */
function losesAlternative(stripping: Stripping, stated: StatedClass, member: TS.ClassElement, key: string): boolean {
  const { ts } = stripping;
  const clauses =
    ts.isMethodDeclaration(member) && bodyOf(ts, member)
      ? stated.statements.get(key)!.flatMap((it) => it.clauses)
      : (stated.placedOn.get(member) ?? []).flatMap(({ clause }) => clause ?? []);
  return clauses.some((it) => isAlternative(it) && !stripping.binds(it));
}

/** The base's class decorator may be all that binds overrides further down, and their files are never seen with it. */
export function warnOfUnwovenOverrides(stripping: Stripping, { placed }: StatedClass, { lost }: Ancestry): void {
  const kept = placed.find(({ clause }) => clause && isHandedDown(stripping, clause));
  // Compiled code keeps its class decorators.
  if (!kept || !lost || lost.why === 'compiled' || placed.some(weaves)) return;
  const what = lost.why === 'parameter' ? 'mixin' : 'class';
  stripping.plan.warn(
    kept.decorator,
    `This clause stays, but undecorated overrides below this ${what} may lose it. Put @contracted on the ${what}.`,
  );
}

function isHandedDown(stripping: Stripping, clause: ClauseKind): boolean {
  return /^(?:requires|ensures)/.test(clause.form) && stripping.binds(clause);
}

/** Tells why a class or member is still wrapped although its own clauses are gone. */
export function warnOfLostAncestor({ plan }: Stripping, node: TS.Node, name: string, ancestor: Doubt): void {
  const [firstLine] = ancestor.node.getText().split(/[\r\n]/);
  plan.warn(
    node,
    `${name} is stripped but stays woven: its ancestor '${firstLine}' cannot be traced to source, ` +
      'and may have clauses that overrides must keep.',
  );
}
