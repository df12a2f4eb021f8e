import type { Clause, Form } from '../clauses/clause';
import { keyText, layersOf, lineageOf, type Declarations, type Member } from '../clauses/declarations';
import { refuse } from '../clauses/definition-error';
import { combine, inheritedBy, stateClauses, statedFor } from '../clauses/inheritance';
import { conditionText } from '../violations/explain';
import { viewOf } from '../weaver/class-view';

/** One clause as plain data. */
export interface ClauseInfo {
  readonly form: Form;
  readonly condition: string;
  readonly message?: string;
  readonly always: boolean;
  /** The class, interface or function that states it. */
  readonly from: string;
}

/** The contract in force for one member, inherited clauses included. */
export interface MemberContract {
  readonly name: string;
  readonly kind: 'constructor' | 'function' | 'method' | 'get' | 'set';
  readonly static: boolean;
  /** Alternatives, the nearest class's first: a call must satisfy every clause of one. */
  readonly requires: ClauseInfo[][];
  /** Preconditions that must hold whichever alternative does: `always` clauses, `@late`, `@once` and null checks. */
  readonly binding: ClauseInfo[];
  readonly ensures: ClauseInfo[];
}

/** The contracts in force for a class. */
export interface ClassContract {
  readonly name: string;
  /** Rules too, whether or not they are enforced around calls. */
  readonly invariants: ClauseInfo[];
  readonly members: MemberContract[];
}

/** The contracts of a class or a `withContract` function as plain data, with where each clause came from. */
export function contractsOf(type: Function): ClassContract {
  if (typeof type !== 'function') refuse('contractsOf', 'give it a class or a function.');
  // Its view weaves a class that has not been used yet.
  const lineage = lineageOf(viewOf(type).type);
  const membersOf = (from: Declarations): Member[] => [...from.members.values()].flat();
  const states = (from: Declarations, clause: Clause): boolean =>
    [from.invariants, ...(from.promised?.values() ?? []), ...membersOf(from).map(({ clauses }) => clauses)].some(
      (list) => list.includes(clause),
    );
  const info = (clauses: Clause[], source?: Function): ClauseInfo[] =>
    clauses.map((clause) => ({
      form: clause.form,
      condition: conditionText(clause, source),
      ...(clause.message && { message: clause.message }),
      always: !!clause.always,
      from: lineage.find((from) => states(from, clause))!.name || type.name,
    }));

  const nearest = lineage.flatMap((from, index) =>
    membersOf(from).filter((member) => {
      const isOverridden =
        !member.isPrivate && lineage.slice(0, index).some((nearer) => layersOf(nearer, member).length);
      return layersOf(from, member)[0] === member && !isOverridden;
    }),
  );
  const members = nearest.map((member): MemberContract => {
    const { declarations, source } = member;
    const ancestors = lineage.slice(lineage.indexOf(declarations) + 1);
    const { local, alternatives, postconditions } = combine(
      statedFor(declarations, member),
      inheritedBy(member, ancestors),
    );
    return {
      name: keyText(member.key),
      kind: member.role,
      static: !!member.isStatic,
      requires: alternatives.map((group) => info(group, source)),
      binding: info([...local, ...alternatives.flat().filter(({ always }) => always)], source),
      ensures: info(postconditions, source),
    };
  });
  return {
    name: type.name,
    invariants: info(stateClauses(lineage, () => true)),
    members: members.filter(({ requires, binding, ensures }) => requires.length + binding.length + ensures.length),
  };
}
