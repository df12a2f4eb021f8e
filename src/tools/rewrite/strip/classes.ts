import type TS from 'typescript';
import type { Ancestry } from '../../source/contracts/ancestry';
import { chainOf } from '../../source/contracts/bases';
import { hasClassDecorator, isDeferred, type Placed, type StatedClass, weaves } from '../../source/contracts/classes';
import type { ClauseKind } from '../../source/contracts/clauses';
import type { Doubt } from '../../source/contracts/doubt';
import { entriesOf } from '../../source/contracts/interfaces';
import { decoratorsOf, isStaticMember } from '../../source/syntax/declarations';
import { decorate } from '../edits/decorate';
import { refuseSplitAlternatives, warnOfDoubtfulAlternatives } from './alternatives';
import { keepOverridesBound, warnOfLostAncestor, warnOfUnwovenOverrides } from './overrides';
import { STAND_INS } from './stand-ins';
import type { Stripping } from './stripping';

const UNTRACED_DECORATOR: Partial<Record<Doubt['why'], string>> = {
  unresolved: 'If this is a contract, it is not stripped: its import cannot be resolved.',
  compiled: 'If this is a contract, it is not stripped: it comes from compiled code that uses ts-proviso.',
};

/** Strips the decorators of a class, and leaves it woven if a clause that stays depends on that. */
export function stripClass(stripping: Stripping, node: TS.ClassLikeDeclaration): void {
  const { ts, view, inliner } = stripping;
  const isDecorated = [node, ...node.members].some((it) => decoratorsOf(ts, it).length > 0);
  if (!isDecorated && !(inliner && node.heritageClauses)) return;
  const chain = chainOf(view, node);
  const { stated, above } = chain.nearest!;
  if (!isDecorated && !chain.hasContracts) return;
  refuseSplitAlternatives(stripping, chain);
  warnOfDoubtfulAlternatives(stripping, stated, above);
  for (const { node, about, why } of stated.doubts) {
    // Of a decorator that is computed from clauses, the user hears where those are written.
    const message = about === 'decorator' && UNTRACED_DECORATOR[why];
    if (message) stripping.warnKept(node, message);
  }

  if (inliner?.takeClass(chain)) {
    for (const placed of stated.placed) settleDecorator(stripping, placed, false);
    return;
  }

  const isKnownToNeedWeaving = isWoven(stripping, chain);
  const mayInheritClauses = !isKnownToNeedWeaving && !!chain.lost && stated.placed.some(weaves);
  if (mayInheritClauses) warnOfLostAncestor(stripping, node, stated.name, chain.lost);
  const needsWeaving = isKnownToNeedWeaving || mayInheritClauses;

  for (const placed of stated.placed) settleDecorator(stripping, placed, needsWeaving);
  if (needsWeaving) keepWoven(stripping, stated, above);
  keepOverridesBound(stripping, chain);
  warnOfUnwovenOverrides(stripping, stated, above);
}

function settleDecorator(stripping: Stripping, placed: Placed, needsWeaving: boolean): void {
  const { plan } = stripping;
  const { decorator, name, clause, contract } = placed;
  if (clause) {
    stripping.settle({ node: decorator, clauses: [clause] }, name === 'rule' || stripping.binds(clause));
    if (name === 'rule' && clause.always === undefined && needsWeaving) {
      plan.warn(
        decorator,
        "The class stays woven, because the options of this 'rule' cannot be read at build time and might say 'always'.",
      );
    }
  } else if (name === 'contracted.deferred' ? needsWeaving : binds(stripping, placed)) {
    stripping.accountedFor.add(decorator.expression);
    if (name === 'obeys' && !contract) {
      stripping.warnKept(decorator, "This 'obeys' is not stripped: it cannot be traced to an interfaceContract call.");
    }
  } else {
    plan.remove(decorator);
  }
}

/** Puts a stand-in where a removed decorator wove the class, or where an ancestor's that has gone did. */
function keepWoven(stripping: Stripping, stated: StatedClass, above: Ancestry): void {
  const { ts, view, plan } = stripping;
  const { node, placed } = stated;
  const decorated = hasClassDecorator(stated);
  const inheritsWeaving = isWoven(stripping, above) && (stripping.inliner?.keepsWeaving(above) ?? true);
  if (inheritsWeaving && !decorated && (above.hasClassDecorator || !placed.some(weaves))) return;

  if (!decorated && !above.hasClassDecorator) {
    // An invariant on a member weaves without what else a class decorator does, and so must its stand-in.
    if (placed.some((it) => weaves(it) && binds(stripping, it))) return;
    const host = placed.find(({ member }) => !isStaticMember(ts, member!));
    if (host) return decorate(view, plan, host.member!, STAND_INS.invariant, host.decorator);
  }
  decorate(view, plan, node, STAND_INS.classDecorator);

  // The first invariant check must come no sooner than in a checked build. There it is put off by an ancestor's
  // `deferred`, which has gone, or because nothing could see the end of this class's construction.
  const lostDeferral = !inheritsWeaving && above.isDeferred;
  const wasUnseen = !decorated && placed.some((it) => /^(invariant|rule)$/.test(it.name) && binds(stripping, it));
  if ((lostDeferral || wasUnseen) && !isDeferred(stated)) decorate(view, plan, node, STAND_INS.deferral);
}

/** Plain overrides inherit only in a woven class, and that matters only if there may be a clause left to inherit. */
function isWoven(stripping: Stripping, chain: Ancestry): boolean {
  // Without a class decorator a rule is for `validate` alone.
  const stays = (kind: ClauseKind): boolean =>
    stripping.binds(kind) && (kind.form !== 'rule' || chain.hasClassDecorator);
  return chain.weaves && (chain.hasDoubts || chain.clauseKinds.some(stays));
}

function binds(stripping: Stripping, { name, clause, contract }: Placed): boolean {
  if (name === 'obeys') return !contract || entriesOf(contract).some((entry) => stripping.bindsAny(entry));
  return !!clause && stripping.binds(clause);
}
