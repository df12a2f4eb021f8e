import type TS from 'typescript';
import { chainOf } from '../source/contracts/bases';
import type { Doubt, Traced } from '../source/contracts/doubt';
import {
  type CallContract,
  clausesOf,
  contractOfClass,
  contractOfFunction,
  isContractedFunction,
} from '../source/contracts/in-force';
import type { Callable, ClauseInForce } from '../source/contracts/parts';
import type { FileView } from '../source/project';
import { positional } from '../source/syntax/declarations';
import { descendants } from '../source/syntax/walk';
import { documentClause, type DocumentedClause } from './clauses';

/** A member's contract as `contractsOf` gives it, with the names of its parameters. */
export interface DocumentedMember extends Pick<Callable, 'name' | 'kind' | 'static'> {
  readonly parameters: readonly string[];
  readonly requires: DocumentedClause[][];
  readonly binding: DocumentedClause[];
  readonly ensures: DocumentedClause[];
}

/** The contracts in force for a class or function, as text. */
export interface Documented {
  readonly name: string;
  readonly invariants: DocumentedClause[];
  readonly members: DocumentedMember[];
  /** Code that may add to the contract and cannot be followed. */
  readonly unread: readonly string[];
}

/** The classes and `withContract` functions of a file that have a contract, in source order. */
export function contractsIn(view: FileView): Documented[] {
  const { ts } = view;
  const isSubject = (node: TS.Node): node is TS.ClassLikeDeclaration | TS.CallExpression =>
    ts.isClassLike(node) ? mayHaveContracts(view, node) : isContractedFunction(view, node);
  return descendants(view.source, isSubject)
    .map((node) => (ts.isClassLike(node) ? documentClass(view, node) : documentFunction(view, node)))
    .filter(({ invariants, members, unread }) => invariants.length + members.length + unread.length > 0);
}

/** A plain class is not listed only because its base is a parameter, or is computed. */
function mayHaveContracts(view: FileView, node: TS.ClassLikeDeclaration): boolean {
  const { hasContracts, lost } = chainOf(view, node);
  return hasContracts || lost?.why === 'compiled';
}

function documentClass(view: FileView, node: TS.ClassLikeDeclaration): Documented {
  const [{ name, invariants, members }, unread] = split(contractOfClass(view, node));
  return {
    name,
    invariants: invariants.flatMap((clause) => documentClause(view, clause, [])),
    members: members.map((member) => documentMember(view, member)),
    unread,
  };
}

function documentFunction(view: FileView, call: TS.CallExpression): Documented {
  const [contract, unread] = split(contractOfFunction(view, call));
  const members = clausesOf(contract).length > 0 ? [documentMember(view, contract)] : [];
  return { name: contract.name, invariants: [], members, unread };
}

/** What is known, and the code that may add to it. Options that cannot be read are shown in their clause's row. */
function split<Contract>(answer: Traced<Contract>): [Contract, string[]] {
  if (answer.isComplete) return [answer.contract, []];
  const addsClauses = ({ about }: Doubt): boolean => about !== 'options';
  return [answer.partial, [...new Set(answer.doubts.filter(addsClauses).map(({ node }) => node.getText()))]];
}

function documentMember(view: FileView, contract: CallContract): DocumentedMember {
  const document = (clauses: readonly ClauseInForce[]): DocumentedClause[] =>
    clauses.flatMap((clause) => documentClause(view, clause, contract.parameters));
  const parameters = positional(contract.parameters).map(
    (it) => (it.dotDotDotToken ? '...' : '') + it.name.getText().replace(/\s+/g, ' '),
  );
  return {
    name: contract.name,
    kind: contract.kind,
    static: contract.static,
    parameters,
    requires: contract.alternatives.map(document),
    binding: document(contract.binding),
    ensures: document(contract.postconditions),
  };
}
