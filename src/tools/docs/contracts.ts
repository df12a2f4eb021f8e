import type TS from 'typescript';
import { linksOf } from '../source/contracts/ancestry';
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
import { wrapperOf } from '../source/syntax/expressions';
import { descendants } from '../source/syntax/walk';
import { isExported, isPublic } from './audience';
import { documentClause, type DocumentedClause, idOf } from '../source/contracts/documented';
import { summaryOf } from './comments';
import { classSignature, declarationsOf, signaturesOf } from './signatures';

/** What is said of a declaration before its contract. */
export interface Introduction {
  /** One for each overload. */
  readonly signatures: readonly string[];
  readonly summary: string | undefined;
}

/** A member's contract as `contractsOf` gives it. */
export interface DocumentedMember extends Introduction, Pick<Callable, 'name' | 'kind' | 'static'> {
  readonly isPublic: boolean;
  readonly requires: DocumentedClause[][];
  readonly binding: DocumentedClause[];
  readonly ensures: DocumentedClause[];
}

/** The contracts in force for a class or function, as text. */
export interface Documented extends Introduction {
  readonly id: string;
  readonly name: string;
  readonly isExported: boolean;
  /** The ids of its base classes, nearest first. */
  readonly ancestors: readonly string[];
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
  const [, ...ancestors] = linksOf(chainOf(view, node));
  return {
    id: idOf(node),
    name,
    isExported: isExported(view, node),
    ancestors: ancestors.map(({ stated }) => idOf(stated.node)),
    signatures: [classSignature(view, node, name)],
    summary: summaryOf(view.ts, [commentHolder(view, node)]),
    invariants: invariants.flatMap((clause) => documentClause(view, clause, [])),
    members: members.map((member) => documentMember(view, member, node)),
    unread,
  };
}

function documentFunction(view: FileView, call: TS.CallExpression): Documented {
  const [contract, unread] = split(contractOfFunction(view, call));
  const members = clausesOf(contract).length > 0 ? [documentMember(view, contract)] : [];
  return {
    id: idOf(call),
    name: contract.name,
    isExported: isExported(view, call),
    ancestors: [],
    signatures: signaturesOf(view, contract),
    summary: summaryOf(
      view.ts,
      [call, ...declarationsOf(view, contract.node)].map((it) => commentHolder(view, it)),
    ),
    invariants: [],
    members,
    unread,
  };
}

/** The JSDoc of an expression stands on the statement or property that gives it a name. */
function commentHolder({ ts }: FileView, node: TS.Node): TS.Node {
  const { parent } = wrapperOf(ts, node);
  if (ts.isVariableDeclaration(parent)) return parent.parent.parent;
  return ts.isExportAssignment(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)
    ? parent
    : node;
}

/** What is known, and the code that may add to it. Options that cannot be read are shown in their clause's row. */
function split<Contract>(answer: Traced<Contract>): [Contract, string[]] {
  if (answer.isComplete) return [answer.contract, []];
  const addsClauses = ({ about }: Doubt): boolean => about !== 'options';
  return [answer.partial, [...new Set(answer.doubts.filter(addsClauses).map(({ node }) => node.getText()))]];
}

function documentMember(view: FileView, contract: CallContract, owner?: TS.ClassLikeDeclaration): DocumentedMember {
  const document = (clauses: readonly ClauseInForce[]): DocumentedClause[] =>
    clauses.flatMap((clause) => documentClause(view, clause, contract.parameters));
  const { node } = contract;
  const declarations = declarationsOf(view, node);
  // A getter or setter is described by its own comment before that of its other half.
  const described = node && view.ts.isAccessor(node) ? [node, ...declarations] : declarations;
  return {
    name: contract.name,
    kind: contract.kind,
    static: contract.static,
    isPublic: !owner || !node || isPublic(view, declarations.find(({ kind }) => kind === node.kind) ?? node),
    signatures: signaturesOf(view, contract, owner),
    summary: summaryOf(view.ts, described),
    requires: contract.alternatives.map(document),
    binding: document(contract.binding),
    ensures: document(contract.postconditions),
  };
}
