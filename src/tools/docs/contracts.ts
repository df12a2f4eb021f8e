import type TS from 'typescript';
import type { Clause } from '../../clauses/clause';
import { bindingOf, combine, propertyHalf } from '../../clauses/inheritance';
import { ancestryOf, classOf } from '../source/contracts/classes';
import { entryOf } from '../source/contracts/clauses';
import { entriesOf } from '../source/contracts/interfaces';
import { baseOf, descendants, positional, runtimeName, wrapperOf } from '../source/syntax/nodes';
import type { FileView } from '../source/project';
import { lineageOf, type Link, type Part, statedIn } from '../source/contracts/parts';
import type { DocumentedClause, Stated } from './stated';

/** A member's contract as `contractsOf` gives it, with the names of its parameters. */
export interface DocumentedMember extends Pick<Part, 'name' | 'kind' | 'static'> {
  readonly parameters: readonly string[];
  readonly requires: DocumentedClause[][];
  readonly binding: DocumentedClause[];
  readonly ensures: DocumentedClause[];
}

/** The contracts in force for a class or function, read from source. */
export interface Documented {
  readonly name: string;
  readonly invariants: DocumentedClause[];
  readonly members: DocumentedMember[];
  /** Code that may add to the contract and cannot be followed. */
  readonly unread: readonly string[];
}

/** The classes and `withContract` functions of a file that have a contract, in source order. */
export function contractsIn(view: FileView): Documented[] {
  const { ts } = view.api;
  const isSubject = (node: TS.Node): node is TS.ClassLikeDeclaration | TS.CallExpression =>
    ts.isClassLike(node) || (ts.isCallExpression(node) && view.api.apiPath(node.expression) === 'withContract');
  return descendants(view.source, isSubject)
    .map((node) => (ts.isClassLike(node) ? documentClass(view, node) : documentFunction(view, node)))
    .filter(({ invariants, members, unread }) => invariants.length + members.length + unread.length > 0);
}

function documentClass(view: FileView, node: TS.ClassLikeDeclaration): Documented {
  const model = classOf(view, node);
  const { classes, lostAt } = ancestryOf(view, node);
  const chain = [model, ...classes];
  const lineage = lineageOf(view, chain);
  const declared = lineage.flatMap(({ parts }) => parts);
  // What an interface promises and no class here declares can only come from a base class that was not read.
  const promised = baseOf(view.api.ts, chain.at(-1)!.node)
    ? lineage.flatMap((link) => [...(link.promised?.keys() ?? [])])
    : [];
  const undeclared = [...new Set(promised)]
    .filter((name) => !declared.some((part) => part.name === name))
    .map((name): Part => ({ name, kind: 'method', static: false, parameters: [], clauses: [], inherits: true }));

  const members = [...declared, ...undeclared]
    .filter((part) => (declared.find((nearer) => isSame(nearer, part)) ?? part) === part)
    .map((part) => documentMember(part, inheritedBy(part, lineage, declared)))
    .filter(({ requires, binding, ensures }) => requires.length + binding.length + ensures.length > 0);
  const placed = chain.flatMap((it) => it.placed);
  const unread = placed.flatMap(({ name, decorator, contract }): TS.Node[] => {
    if (name !== 'obeys') return [];
    return contract ? entriesOf(contract).flatMap((entry) => (entry.clauses ? [] : [entry.node])) : [decorator];
  });
  return {
    name: model.name,
    invariants: lineage.toReversed().flatMap(({ invariants }) => invariants.map((clause) => clause.describe([]))),
    members,
    unread: [...unread, ...(lostAt && placed.length > 0 ? [lostAt] : [])].map((it) => it.getText()),
  };
}

function isSame(one: Part, other: Part): boolean {
  if (one.name.startsWith('#')) return one === other;
  return one.name === other.name && one.kind === other.kind && one.static === other.static;
}

/** The clauses that the rest of a lineage hands down to a part, one list for each link. */
function inheritedBy(part: Part, lineage: readonly Link[], declared: readonly Part[]): Stated[][] {
  if (!part.inherits) return [];
  const hasSetter = declared.some((it) => isSame(it, { ...part, kind: 'set' }));
  return lineage.map(({ parts, promised }) => {
    const overridden = parts.filter((it) => it !== part && isSame(it, part)).flatMap(({ clauses }) => clauses);
    const offered = part.static ? [] : (promised?.get(part.name) ?? []);
    const fits = (clause: Stated): boolean =>
      part.kind === 'method' || propertyHalf(clause, true, hasSetter) === part.kind;
    return [...overridden, ...offered.filter(fits)];
  });
}

function documentMember(part: Part, inherited: Stated[][]): DocumentedMember {
  const contract = combine([...part.clauses], inherited);
  const { alternatives, postconditions } = contract;
  const describe = (clauses: Clause[]): DocumentedClause[] =>
    clauses.map((clause) => (clause as Stated).describe(part.parameters));
  const parameters = positional(part.parameters).map(
    (it) => (it.dotDotDotToken ? '...' : '') + it.name.getText().replace(/\s+/g, ' '),
  );
  return {
    name: part.name,
    kind: part.kind,
    static: part.static,
    parameters,
    requires: alternatives.map(describe),
    binding: describe(bindingOf(contract)),
    ensures: describe(postconditions),
  };
}

function documentFunction(view: FileView, call: TS.CallExpression): Documented {
  const { ts } = view.api;
  const [subject = call, ...clauses] = call.arguments;
  const origin = view.all.origin(subject);
  const signature = origin && ts.isFunctionLike(origin) ? origin : undefined;
  // Callers know it by the name that the result is given.
  const { parent } = wrapperOf(ts, call);
  const name = ts.isVariableDeclaration(parent) ? parent.name.getText() : runtimeName(ts, signature ?? call);
  const entries = clauses.map((clause) => entryOf(view, clause));
  const part: Part = {
    name,
    kind: 'function',
    static: false,
    parameters: signature?.parameters ?? [],
    clauses: statedIn(view, entries, name),
    inherits: false,
  };
  return {
    name,
    invariants: [],
    members: part.clauses.length > 0 ? [documentMember(part, [])] : [],
    unread: entries.filter((entry) => !entry.clauses).map(({ node }) => node.getText()),
  };
}
