import type { Callable, Clause } from '../clauses/clause';
import { inlinedMembers, type InlinedMember } from '../clauses/inlined';
import { CLASS_NOTE } from '../clauses/notes';
import { defineHidden, functionsAt } from '../clauses/shared';
import type { Explain } from '../violations/explanation';

/** What the build says of a member. Compiled code holds this shape, so it can only grow. */
export interface Spec {
  readonly key: string | symbol;
  /** Default 'method'. */
  readonly role?: 'method' | 'get' | 'set' | 'constructor';
  readonly isStatic?: boolean;
  /** A build without source text leaves it out. */
  readonly className?: string;
  readonly parameters: readonly string[];
}

/** A clause, with the means to report it, as the member that inherits it may have lighter ones. */
export interface Precondition extends Clause {
  readonly explain: Explain;
}

/** What a member's ancestors have to do with its calls. */
export interface Heritage {
  /** The members that it overrides, nearest first. */
  readonly overridden: readonly Member[];
  /** What a call is asked, in order. Its own clauses come first. */
  readonly asked: readonly Precondition[];
  /** Whether other preconditions accept a call that one of `asked` has refused. */
  readonly isAcceptedAbove?: (refusing: Clause, holds: (other: Clause) => boolean) => boolean;
}

/** A member whose preconditions are inlined. */
export interface Member extends InlinedMember, Omit<Spec, 'role' | 'isStatic'>, Heritage {
  readonly owner: Function;
  readonly clauses: readonly Precondition[];
}

/** A member, and then its predicates, for its code to call. */
export type Declared = [Member, ...Callable[]];

/** The functions that state clauses of their own. A mixin may copy one to another class. */
export const inlinedBodies = /* @__PURE__ */ new WeakSet<Function>();

/** Declares a member that overrides none, as its class is defined. */
export function member(owner: Function, spec: Spec, explain: Explain, ...given: (Clause | Clause[])[]): Declared {
  const clauses = given.flat().map((clause) => ({ ...clause, explain }));
  // For reports that show an instance.
  if (spec.className) defineHidden(owner, CLASS_NOTE, { name: spec.className, members: {} });
  const declared: Member = { role: 'method', ...spec, owner, clauses, overridden: [], asked: clauses };
  inlinedMembers.set(owner, [...(inlinedMembers.get(owner) ?? []), declared]);
  const bodies = clauses.length > 0 ? functionsAt(spec.isStatic ? owner : owner.prototype, spec.key) : [];
  for (const body of bodies) inlinedBodies.add(body);
  return [declared, ...clauses.map(({ check }) => check)];
}
