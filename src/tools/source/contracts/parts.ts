// Cuts a chain of classes into the parts that the runtime checks: constructors, methods, getters and setters.
import type TS from 'typescript';
import type { Clause } from '../../../clauses/clause';
import { propertyHalf } from '../../../clauses/inheritance';
import { halvesOf, hasModifier, isStaticMember, nameOf } from '../syntax/declarations';
import { FORMS } from '../tracing/library';
import type { Reader } from '../tracing/reader';
import { type Ancestry, linksOf } from './ancestry';
import { hasClassDecorator, type StatedClass } from './classes';
import type { Entry, StatedClause } from './clauses';
import type { StatedInterface } from './interfaces';
import { memberKey } from './keys';

/** A class, interface contract or function that states clauses. */
export interface Owner {
  readonly name: string;
  readonly node: TS.Node;
}

/** A clause, and where it came from. */
export interface ClauseInForce extends StatedClause {
  readonly from: Owner;
  /** The name of the member that it stands on, if it stands on one. */
  readonly memberName: string | undefined;
}

/** A clause in the shape that the runtime's rules of inheritance work on, so that they are written once. */
export interface Inheritable extends Clause {
  readonly inForce: ClauseInForce;
}

/** One thing that can be called. An `accessor` is two. */
export interface Callable {
  readonly name: string;
  readonly kind: 'constructor' | 'function' | 'method' | 'get' | 'set';
  readonly static: boolean;
  /** Undefined for an implicit constructor, and where the declaration cannot be traced. */
  readonly node: TS.Node | undefined;
  readonly parameters: readonly TS.ParameterDeclaration[];
}

/** A callable of one class, and the clauses that stand on it. */
export interface Part {
  readonly callable: Callable;
  /** What it shares with those that it overrides; undefined if it cannot override. */
  readonly key: string | undefined;
  readonly clauses: readonly Inheritable[];
  /** Whether it takes on the clauses of what it overrides. */
  readonly inherits: boolean;
}

/** What one class or interface adds to a lineage. */
export interface Layer {
  readonly invariants: readonly Inheritable[];
  readonly parts: readonly Part[];
  /** An interface's clauses by key. The implementing class decides what is a method and what a property. */
  readonly promised?: ReadonlyMap<string, { name: string; clauses: readonly Inheritable[] }>;
}

/** A chain of classes, nearest first, each followed by the interfaces that it obeys. */
export function layersOf(reader: Reader, ancestry: Ancestry): Layer[] {
  const obeyed = new Set<StatedInterface>();
  return [...linksOf(ancestry)].flatMap(({ stated, chain }) => {
    const interfaces = stated.placed.flatMap(({ contract }) =>
      contract && !obeyed.has(contract) && obeyed.add(contract) ? [interfaceLayer(contract)] : [],
    );
    return [classLayer(reader, stated, chain.weaves), ...interfaces];
  });
}

/** The parts of a chain's nearest class. */
export function partsOf(reader: Reader, chain: Ancestry): readonly Part[] {
  return classLayer(reader, chain.nearest!.stated, chain.weaves).parts;
}

/** The clauses in the entries of a list. */
export function inheritablesIn(entries: readonly Entry[], from: Owner): Inheritable[] {
  return entries.flatMap(({ clauses = [] }) => clauses.map((clause) => inheritable(clause, from, undefined)));
}

/** A clause as the runtime would hold it, but for its predicate, which is never run. */
export function runtimeShape({ form, always = false }: StatedClause): Clause {
  const { level } = FORMS[form];
  const local = form === 'late' || form === 'once';
  return { kind: level === 'all' ? 'invariant' : level, form, local, always, check: () => true };
}

function inheritable(clause: StatedClause, { name, node }: Owner, memberName: string | undefined): Inheritable {
  return { ...runtimeShape(clause), inForce: { ...clause, from: { name, node }, memberName } };
}

function interfaceLayer(contract: StatedInterface): Layer {
  const promised = contract.members.flatMap(({ key, name = '', entries }) =>
    key === undefined ? [] : [[key, { name, clauses: inheritablesIn(entries, contract) }] as const],
  );
  return { invariants: inheritablesIn(contract.invariants, contract), parts: [], promised: new Map(promised) };
}

function classLayer(reader: Reader, stated: StatedClass, isWoven: boolean): Layer {
  const { ts, sources } = reader;
  const { members } = stated.node;
  const on = (member: TS.ClassElement | undefined): Inheritable[] =>
    (stated.placedOn.get(member) ?? []).flatMap(({ clause }) =>
      clause ? [inheritable(clause, stated, member?.name && nameOf(ts, member.name))] : [],
    );
  const all = [undefined, ...members].flatMap(on);
  const invariants = ['rule', 'invariant'].flatMap((form) => all.filter((clause) => clause.form === form));
  const callClauses = (member?: TS.ClassElement): Inheritable[] =>
    on(member).filter(({ kind }) => kind !== 'invariant');

  const parts = members.flatMap((node): Part[] => {
    const kinds = kindsOf(reader, node);
    // With experimentalDecorators the decorators of a getter and setter pair stand on one half for both.
    const halves = ts.isAccessor(node) && sources.optionsAt(node).experimentalDecorators ? halvesOf(ts, node) : [node];
    const isPair = halves.length > 1 || kinds.length > 1;
    const halfOf = (clause: Clause): string => (clause.form === 'late' ? 'get' : propertyHalf(clause, true, true));
    return kinds.map((kind) => {
      const clauses = halves.flatMap(callClauses).filter((clause) => !isPair || halfOf(clause) === kind);
      const parameters = ts.isFunctionLike(node) ? node.parameters : [];
      const callable = { name: nameOf(ts, node.name!), kind, static: isStaticMember(ts, node), node, parameters };
      return { callable, key: memberKey(reader, node), clauses, inherits: isWoven || clauses.length > 0 };
    });
  });
  if (!hasClassDecorator(stated)) return { invariants, parts };
  const node = members.findLast(ts.isConstructorDeclaration);
  const parameters = node?.parameters ?? [];
  const callable: Callable = { name: 'constructor', kind: 'constructor', static: false, node, parameters };
  return { invariants, parts: [{ callable, key: 'constructor', clauses: callClauses(), inherits: false }, ...parts] };
}

function kindsOf({ ts }: Reader, member: TS.ClassElement): Callable['kind'][] {
  if (hasModifier(ts, member, ts.ModifierFlags.Abstract)) return [];
  if (ts.isAutoAccessorPropertyDeclaration(member)) return ['get', 'set'];
  if (ts.isAccessor(member)) return [ts.isGetAccessor(member) ? 'get' : 'set'];
  return ts.isMethodDeclaration(member) && member.body ? ['method'] : [];
}
