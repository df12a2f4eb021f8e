import type { Clause, Form } from '../clauses/clause';
import {
  classChain,
  findDeclarations,
  layersOf,
  lineageOf,
  type Declarations,
  type Member,
} from '../clauses/declarations';
import { keyText } from '../clauses/names';
import { refuse } from '../clauses/definition-error';
import { bindingOf, combine, inheritedBy, stateClauses, statedFor } from '../clauses/inheritance';
import { classNameOf } from '../clauses/notes';
import { conditionText } from '../violations/explain';
import { signatureOf } from '../violations/signature';
import { viewOf } from '../weaver/class-view';

/** One clause as plain data. */
export interface ClauseInfo {
  readonly form: Form;
  readonly condition: string;
  /** Absent where it is a function, which needs the values of a failure. */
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

/** Whose member a call reaches. An override that is not woven hides its base's contract, and has none. */
function definerOf(type: Function, member: Member): Declarations | undefined {
  const definer = classChain(type).find((link) =>
    member.role === 'constructor' || member.role === 'function'
      ? layersOf(findDeclarations(link), member).length
      : Object.hasOwn(member.isStatic ? link : (link.prototype ?? {}), member.key),
  );
  return definer && findDeclarations(definer);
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
  const info = (clauses: Clause[], member?: Member): ClauseInfo[] =>
    clauses.map((clause) => ({
      form: clause.form,
      condition: conditionText(clause, member ? [signatureOf(member)] : []),
      ...(typeof clause.message === 'string' && clause.message && { message: clause.message }),
      always: !!clause.always,
      from: lineage.find((from) => states(from, clause))!.name || classNameOf(type),
    }));

  const nearest = lineage.flatMap((from) =>
    membersOf(from).filter(
      (member) => layersOf(from, member)[0] === member && (member.isPrivate || definerOf(type, member) === from),
    ),
  );
  const members = nearest.map((member): MemberContract => {
    const { declarations } = member;
    const ancestors = lineage.slice(lineage.indexOf(declarations) + 1);
    const contract = combine(statedFor(declarations, member), inheritedBy(member, ancestors));
    const { alternatives, postconditions } = contract;
    return {
      name: keyText(member.key),
      kind: member.role,
      static: !!member.isStatic,
      requires: alternatives.map((group) => info(group, member)),
      binding: info(bindingOf(contract), member),
      ensures: info(postconditions, member),
    };
  });
  return {
    name: classNameOf(type),
    invariants: info(stateClauses(lineage, () => true)),
    members: members.filter(({ requires, binding, ensures }) => requires.length + binding.length + ensures.length),
  };
}
