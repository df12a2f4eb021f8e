// Whether a call's own precondition holds is asked before the call, and a refused call is never made.
// So whatever violation a call does cause came from further in, even on the same method of the same object.
import type { Clause } from '../clauses/clause';
import {
  classChain,
  findDeclarations,
  layersOf,
  lineageOf,
  type Declarations,
  type Member,
  type MemberId,
} from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { bindingOf, combine, inheritedBy, isShared, statedFor } from '../clauses/inheritance';
import { classNameOf } from '../clauses/notes';
import { suspend, SUSPENDED } from '../settings/suspension';
import type { ContractViolation } from '../violations/errors';
import { conditionText } from '../violations/explain';
import { isYes, survives } from '../violations/problems';
import { signatureOf } from '../violations/signature';

/** What one class, interface or function says about a member. */
interface Statement {
  readonly from: Declarations;
  readonly place: string;
  readonly member: Member;
  readonly clauses: Clause[];
}

/** The statements about one member, nearest first. */
export type Terms = Statement[];

const CONSTRUCTOR = { key: 'constructor', role: 'constructor' } as const;
const SUBSTITUTION = 'An override must accept all that its base does.';

/** The terms of a member, from the nearest class in a lineage that has it. */
export function memberTerms(lineage: Declarations[], id: MemberId): Terms {
  const [member] = lineage.flatMap((from) => layersOf(from, id));
  if (!member) return [];
  const { declarations, key } = member;
  const ancestors = lineageOf(declarations.owner).filter((ancestor) => ancestor !== declarations);
  return [statedFor(declarations, member), ...inheritedBy(member, ancestors)].map((clauses, index) => {
    const from = ancestors[index - 1] ?? declarations;
    return { from, place: placeName(from.name, key), member, clauses };
  });
}

/** The terms of each `withContract` around a function, outermost first. A call must meet them all. */
export function functionTerms(fn: Function): Terms[] {
  const from = findDeclarations(fn);
  const member = [...(from?.members.values() ?? [])].flat().find(({ role }) => role === 'function');
  return member ? [memberTerms([from!], member), ...functionTerms(member.source)] : [];
}

/** The terms of a class's own constructor. */
export function constructorTerms(type: Function): Terms {
  const from = findDeclarations(type);
  return from ? memberTerms([from], CONSTRUCTOR) : [];
}

function refusal(clauses: Clause[], self: unknown, args: unknown[]): Clause | undefined {
  const holds = ({ form, position, check }: Clause): boolean => {
    const inputs = form === 'requires.state' ? [self, ...args] : position === undefined ? args : [args[position]];
    return survives(() => isYes(check.apply(self, inputs), 'explore'));
  };
  return suspend(SUSPENDED, () => clauses.find((clause) => clause.kind === 'requires' && !holds(clause)));
}

/** Whether a call gets past its precondition. */
export function admits(terms: Terms, self: unknown, args: unknown[]): boolean {
  const [own = [], ...inherited] = terms.map(({ clauses }) => clauses);
  const contract = combine(own, inherited);
  const { alternatives } = contract;
  const allHold = (clauses: Clause[]): boolean => !refusal(clauses, self, args);
  const binding = bindingOf(contract);
  return allHold(binding) && (!alternatives.length || alternatives.some(allHold));
}

/**
 * Says so if an override's own precondition refuses a call that an ancestor's accepts.
 * Where overrides are `partial`, only a clause that would stop the call counts.
 */
export function narrowing(terms: Terms, self: unknown, args: unknown[], partial: boolean): string | undefined {
  const stating = terms.filter(({ clauses }) => clauses.some(({ kind }) => kind === 'requires'));
  for (const [index, { from, place, member, clauses }] of stating.slice(0, -1).entries()) {
    // An interface overrides nothing.
    if (from.promised) continue;
    const binding = clauses.filter(({ always, local }) => always || (local && stating[index] === terms[0]));
    const stop = refusal(binding, self, args);
    const clause = stop ?? refusal(partial ? [] : clauses.filter(isShared), self, args);
    if (!clause) continue;
    const above = stating.slice(index + 1);
    const base = above.find(({ clauses }) => statesAlternative(clauses) && !refusal(clauses, self, args));
    if (!base || !admits(above, self, args)) continue;
    const condition = conditionText(clause, [signatureOf(member)]);
    const advice = stop ? '' : ' If it states only the calls that it adds, pass partialOverrides: true.';
    return `${place} refuses the last call (${condition}), but ${base.place} accepts it.\n${SUBSTITUTION}${advice}`;
  }
  return undefined;
}

function statesAlternative(clauses: Clause[]): boolean {
  return clauses.filter(isShared).some(({ kind }) => kind === 'requires');
}

/** The class, and each base class that its arguments may go straight to: one with no parameters may hand them on. */
export function takersOfArguments(type: Function): Function[] {
  const chain = classChain(type);
  return chain.slice(0, chain.findIndex((link) => link.length) + 1 || undefined);
}

/** Whether a violation was a refusal of a constructor's own arguments, by a check that cannot be asked in advance. */
export function refusedArguments(type: Function, args: unknown[], violation: ContractViolation): boolean {
  const { kind, target, condition } = violation;
  // Null checks from types are statements in the constructor.
  const isNullCheck = condition.endsWith(' must not be null') && args.some((value) => value == null);
  return takersOfArguments(type).some(
    (taker) =>
      kind === 'requires' &&
      target === placeName(classNameOf(taker), 'constructor') &&
      (isNullCheck || !admits(constructorTerms(taker), type, args)),
  );
}

/** Whether the member says that it may throw. */
export function declaresErrors(terms: Terms): boolean {
  return terms.some(({ clauses }) => clauses.some(({ form }) => form.startsWith('ensures.onThrow')));
}
