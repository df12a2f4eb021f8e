import type TS from 'typescript';
import {
  type Ancestry,
  ancestryOf,
  type ClassModel,
  classOf,
  hasClassDecorator,
  type Placed,
  weaves,
} from '../../source/contracts/classes';
import { entriesOf } from '../../source/contracts/interfaces';
import { hasModifier } from '../../source/syntax/nodes';
import { decorate } from '../edits/decorate';
import { refuseSplitAlternatives } from './alternatives';
import { keepOverridesBound, warnOfLostAncestor, warnOfUnwovenMixin } from './overrides';
import type { Stripping } from './stripping';

/** Strips the decorators of a class, and leaves it woven if a clause that stays depends on that. */
export function stripClass(stripping: Stripping, node: TS.ClassLikeDeclaration): void {
  const { view, plan } = stripping;
  const model = classOf(view, node);
  const ancestry = ancestryOf(view, node);
  const chain = [model, ...ancestry.classes];
  const needsWeaving = isWoven(stripping, chain) || mayInheritKeptClauses(stripping, model, ancestry);
  refuseSplitAlternatives(stripping, chain);

  for (const placed of model.placed) {
    const { decorator, name, clause, contract } = placed;
    if (clause) {
      stripping.settle({ node: decorator, clauses: [clause] }, name === 'rule' || stripping.binds(clause));
      if (name === 'rule' && clause.always === undefined && needsWeaving) warnUnreadableRule(stripping, decorator);
    } else if (name === 'contracted.deferred' ? needsWeaving : binds(stripping, placed)) {
      stripping.accountedFor.add(decorator.expression);
      if (name === 'obeys' && !contract) {
        stripping.warnKept(
          decorator,
          "This 'obeys' is not stripped: it cannot be traced to an interfaceContract call.",
        );
      }
    } else {
      plan.remove(decorator);
    }
  }
  if (needsWeaving) keepWoven(stripping, model, ancestry.classes);
  if (model.placed.some(weaves)) return;
  keepOverridesBound(stripping, model, ancestry);
  warnOfUnwovenMixin(stripping, model, ancestry);
}

/** Puts a stand-in where a removed decorator wove the class, or where an ancestor's that has gone did. */
function keepWoven(stripping: Stripping, model: ClassModel, ancestors: readonly ClassModel[]): void {
  const { ts, view, plan } = stripping;
  const { node, placed } = model;
  const decorated = hasClassDecorator(model);
  const inheritsWeaving = isWoven(stripping, ancestors);
  const isBelowDecorator = ancestors.some(hasClassDecorator);
  if (inheritsWeaving && !decorated && (isBelowDecorator || !placed.some(weaves))) return;

  if (!decorated && !isBelowDecorator) {
    // An invariant on a member weaves without what else a class decorator does, and so must its stand-in.
    if (placed.some((it) => weaves(it) && binds(stripping, it))) return;
    const host = placed.find(({ member }) => !hasModifier(ts, member!, ts.ModifierFlags.Static));
    if (host) return decorate(view, plan, { node: host.member!, helper: 'invariant', above: host.decorator });
  }
  decorate(view, plan, { node, helper: 'stripped' });

  // The first invariant check must come no sooner than in a checked build. There it is put off by an ancestor's
  // `deferred`, which has gone, or because nothing could see the end of this class's construction.
  const lostDeferral = !inheritsWeaving && ancestors.some(isDeferred);
  const wasUnseen = !decorated && model.placed.some((it) => /^(invariant|rule)$/.test(it.name) && binds(stripping, it));
  if ((lostDeferral || wasUnseen) && !isDeferred(model)) decorate(view, plan, { node, helper: 'contracted.deferred' });
}

/** Plain overrides inherit only in a woven class, and that matters only if there is a clause left to inherit. */
function isWoven(stripping: Stripping, chain: readonly ClassModel[]): boolean {
  const placed = chain.flatMap((model) => model.placed);
  // Without a class decorator a rule is for `validate` alone.
  const counts = ({ name }: Placed): boolean => name !== 'rule' || chain.some(hasClassDecorator);
  return placed.some(weaves) && placed.some((it) => counts(it) && binds(stripping, it));
}

function mayInheritKeptClauses(stripping: Stripping, model: ClassModel, { lostAt }: Ancestry): boolean {
  if (!lostAt || !model.placed.some(weaves)) return false;
  warnOfLostAncestor(stripping, model.node, model.name, lostAt);
  return true;
}

function warnUnreadableRule({ plan }: Stripping, decorator: TS.Decorator): void {
  plan.warn(
    decorator,
    "The class stays woven, because the options of this 'rule' cannot be read at build time and might say 'always'.",
  );
}

function binds(stripping: Stripping, { name, clause, contract }: Placed): boolean {
  if (name === 'obeys') return !contract || entriesOf(contract).some((entry) => stripping.bindsAny(entry));
  return !!clause && stripping.binds(clause);
}

function isDeferred({ placed }: ClassModel): boolean {
  return placed.some(({ name }) => name === 'contracted.deferred');
}
