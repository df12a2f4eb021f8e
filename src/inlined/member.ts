import type { Callable, Clause } from '../clauses/clause';
import { inlinedAbove, inlinedMembers, type InlinedMember } from '../clauses/inlined';
import { CLASS_NOTE } from '../clauses/notes';
import { defineHidden } from '../clauses/shared';
import type { Explain } from '../violations/explanation';

/** What the build says of a member. Compiled code holds this shape, so it can only grow. */
export interface Spec {
  readonly key: string | symbol;
  /** Default 'method'. */
  readonly role?: 'get' | 'set' | 'constructor';
  readonly isStatic?: boolean;
  /** A build without source text leaves it out. */
  readonly className?: string;
  readonly parameters: readonly string[];
}

/** A clause, with the means to report it, as the member that inherits it may have lighter ones. */
export interface Precondition extends Clause {
  readonly explain: Explain;
}

/** A member whose preconditions are inlined. */
export interface Member extends InlinedMember, Omit<Spec, 'role' | 'isStatic'> {
  readonly owner: Function;
  readonly clauses: readonly Precondition[];
  /** The members that it overrides, nearest first. */
  readonly overridden: readonly Member[];
  /** What a call is asked, in order. Its own clauses come first. */
  readonly asked: readonly Precondition[];
  /** The other groups, any of which may accept a call that `asked` refuses. */
  readonly alternatives: readonly (readonly Precondition[])[];
}

/** Declares a member as its class is defined. Gives it, and then its predicates, for the member's code to call. */
export function member(
  owner: Function,
  spec: Spec,
  explain: Explain,
  ...given: (Clause | Clause[])[]
): [Member, ...Callable[]] {
  const id = { role: 'method', ...spec };
  const clauses = given.flat().map((clause) => ({ ...clause, explain }));
  // For reports that show an instance.
  if (spec.className) defineHidden(owner, CLASS_NOTE, { name: spec.className, members: {} });
  const isPrivate = String(spec.key)[0] === '#';
  const overridden = isPrivate ? [] : (inlinedAbove(owner, id) as Member[]);
  const [nearest = [], ...further] = [{ clauses }, ...overridden]
    .map((it) => it.clauses.filter(({ local }) => !local))
    .filter((group) => group.length);
  const asked = [...clauses.filter(({ local }) => local), ...nearest, ...further.flat().filter(({ always }) => always)];
  const alternatives = further.map((group) => group.filter(({ always }) => !always));
  const declared: Member = { ...id, owner, clauses, overridden, asked, alternatives };
  inlinedMembers.set(owner, [...(inlinedMembers.get(owner) ?? []), declared]);
  return [declared, ...clauses.map(({ check }) => check)];
}
