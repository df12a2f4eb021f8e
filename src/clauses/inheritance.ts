import type { Clause } from './clause';
import { layersOf, type Declarations, type Member, type MemberId } from './declarations';
import { inlinedAbove, inlinedIn } from './inlined';

/** The clauses of one member, in the order in which they are checked. */
export interface Contract {
  /** Preconditions of this member alone, which are no alternative to others. */
  readonly local: Clause[];
  /** One group for each class that states preconditions, nearest first. A call must satisfy one group. */
  readonly alternatives: Clause[][];
  /** The furthest ancestor's come first, since nearer ones may rely on them. */
  readonly postconditions: Clause[];
}

/** A member, and whether its property can be written: an interface's `requires` guards the write if so. */
export type Heir = MemberId & { readonly hasSetter?: boolean };

const isPrecondition = (clause: Clause): boolean => clause.kind === 'requires';
export const isShared = (clause: Clause): boolean => !clause.local;

/** The preconditions that must hold whichever alternative does. */
export function bindingOf({ local, alternatives }: Contract): Clause[] {
  return [...local, ...alternatives.flat().filter(({ always }) => always)];
}

/** On a property, `requires` guards the write and `ensures` the read. */
export function propertyHalf(clause: Clause, hasGetter: boolean, hasSetter: boolean): 'get' | 'set' {
  return (isPrecondition(clause) ? hasSetter : !hasGetter) ? 'set' : 'get';
}

/** What one class or interface states for a member, top to bottom. */
export function statedFor(declarations: Declarations, heir: Heir): Clause[] {
  const promised = heir.isStatic ? undefined : declarations.promised?.get(heir.key);
  return (
    promised?.filter(
      (clause) => heir.role === 'method' || propertyHalf(clause, true, !!heir.hasSetter) === heir.role,
    ) ?? layersOf(declarations, heir).reduce<Clause[]>((below, layer) => [...layer.clauses, ...below], [])
  );
}

/** Joins a member's own clauses with those of its ancestors, given nearest first. */
export function combine(own: Clause[], ancestors: Clause[][]): Contract {
  const groups = [own, ...ancestors.map((clauses) => clauses.filter(isShared))];
  return {
    local: own.filter((clause) => clause.local && isPrecondition(clause)),
    alternatives: groups.map((group) => group.filter(isShared).filter(isPrecondition)).filter((group) => group.length),
    postconditions: groups.reverse().flatMap((group) => group.filter((clause) => !isPrecondition(clause))),
  };
}

/** The clauses that each of `ancestors` hands down to a member. */
export function inheritedBy(member: Member, ancestors: Declarations[]): Clause[][] {
  if (member.isPrivate || member.role === 'constructor') return [];
  const hasSetter = layersOf(member.declarations, { ...member, role: 'set' }).length > 0;
  return ancestors.map((ancestor) => statedFor(ancestor, { ...member, hasSetter }));
}

/**
 * The preconditions that inlined classes hand down. They come last: none is below a woven one. A body that asks them
 * itself is left to do so, unless the member has others, to which they are alternatives.
 */
function inheritedFromInlined(member: Member, hasOthers: boolean): Clause[][] {
  const { owner } = member.declarations;
  let holder: object | null | undefined = member.inheritedFrom;
  while (holder && !Object.hasOwn(holder, member.key)) holder = Object.getPrototypeOf(holder);
  if (member.isPrivate || (!hasOthers && inlinedIn(holder ? holder.constructor : owner, member))) return [];
  return inlinedAbove(owner, member).map(({ clauses }) => [...clauses]);
}

/** The share of a member's contract that one of its layers checks: its own clauses, and inherited ones once. */
export function contractOfLayer(member: Member, ancestors: Declarations[]): Contract {
  const layers = layersOf(member.declarations, member);
  const isAlternative = (clauses: Clause[]): boolean => clauses.filter(isShared).some(isPrecondition);
  const statesAlternative = (layer: Member): boolean => isAlternative(layer.clauses);
  const fromWoven = inheritedBy(member, ancestors);
  const isInnermost = layers[0] === member;
  const checksPreconditions = layers.some(statesAlternative) ? statesAlternative(member) : isInnermost;
  return combine(
    member.clauses,
    [...fromWoven, ...inheritedFromInlined(member, fromWoven.some(isAlternative))].map((clauses) =>
      clauses.filter((clause) => (isPrecondition(clause) ? checksPreconditions : isInnermost)),
    ),
  );
}

/** A lineage's invariants and rules: the furthest ancestor's first, each class's in source order. */
export function stateClauses(lineage: Declarations[], keep: (clause: Clause, from: Declarations) => boolean): Clause[] {
  return lineage.reduce<Clause[]>(
    (nearer, from) => [
      ...from.invariants.filter((clause) => keep(clause, from)).sort((a, b) => a.order! - b.order!),
      ...nearer,
    ],
    [],
  );
}

/** What is checked around calls. Rules take part only under a class decorator. */
export function invariantsOf(lineage: Declarations[]): Clause[] {
  const isDecorated = lineage.some((from) => from.hasClassDecorator);
  const enforcesRules = lineage.some((from) => from.hasClassDecorator && !from.stripped);
  return stateClauses(
    lineage,
    (clause, from) => clause.form !== 'rule' || (clause.always ? isDecorated : enforcesRules && !from.stripped),
  );
}
