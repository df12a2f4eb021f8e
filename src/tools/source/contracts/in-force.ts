// Which contracts are in force here, or why can that not be known? For source, what `contractsOf` is at run time.
import type TS from 'typescript';
import type { Clause } from '../../../clauses/clause';
import { bindingOf, combine, propertyHalf } from '../../../clauses/inheritance';
import { groupBy } from '../syntax/collections';
import { baseOf, runtimeName } from '../syntax/declarations';
import { wrapperOf } from '../syntax/expressions';
import { question, type Reader } from '../tracing/reader';
import { apiPathOf, originOf } from '../tracing/values';
import { linksOf } from './ancestry';
import { chainOf } from './bases';
import { entryOf } from './clauses';
import { type Doubt, foundIn, traced, type Traced } from './doubt';
import {
  type Callable,
  type ClauseInForce,
  type Inheritable,
  inheritablesIn,
  type Layer,
  layersOf,
  type Part,
} from './parts';

/** What a call must meet and may expect. */
export interface CallContract extends Callable {
  /** One group for each class or interface that states preconditions, nearest first. A call must satisfy one group. */
  readonly alternatives: readonly (readonly ClauseInForce[])[];
  /** The preconditions that must hold whichever alternative does. */
  readonly binding: readonly ClauseInForce[];
  readonly postconditions: readonly ClauseInForce[];
}

/** The contracts in force for a class, inherited ones included. */
export interface ClassContract {
  readonly name: string;
  readonly invariants: readonly ClauseInForce[];
  /** Only those that have a clause. */
  readonly members: readonly CallContract[];
}

/** The contracts in force for a class. */
export const contractOfClass = question((reader, node: TS.ClassLikeDeclaration): Traced<ClassContract> => {
  const chain = chainOf(reader, node);
  const classes = [...linksOf(chain)].map(({ stated }) => stated);
  const layers = layersOf(reader, chain);
  const hasUnreadBase = !!baseOf(reader.ts, classes.at(-1)!.node);
  const members = membersOf(layers, hasUnreadBase).filter((member) => clausesOf(member).length > 0);
  const invariants = layers.toReversed().flatMap((layer) => inForce(layer.invariants));
  return traced({ name: classes[0]!.name, invariants, members }, [
    ...classes.flatMap(({ doubts }) => doubts),
    ...(chain.lost ? [chain.lost] : []),
    ...unreadOptions([...invariants, ...members.flatMap(clausesOf)]),
  ]);
});

/** The contracts in force for a member: none, one, or one for each half of an `accessor`. Invariants are its class's. */
export function contractOfMember(reader: Reader, member: TS.ClassElement): Traced<readonly CallContract[]> {
  const whole = contractOfClass(reader, member.parent as TS.ClassLikeDeclaration);
  const parts = foundIn(whole).members.filter(({ node }) => node === member);
  const untraced = whole.isComplete ? [] : whole.doubts.filter(({ about }) => about !== 'options');
  return traced(parts, [...untraced, ...unreadOptions(parts.flatMap(clausesOf))]);
}

/** Whether a node is a call of `withContract`. */
export function isContractedFunction(reader: Reader, node: TS.Node): node is TS.CallExpression {
  return reader.ts.isCallExpression(node) && apiPathOf(reader, node.expression) === 'withContract';
}

/** The contract that a call of `withContract` gives its function. */
export const contractOfFunction = question((reader, call: TS.CallExpression): Traced<CallContract> => {
  const { ts } = reader;
  const [subject = call, ...clauses] = call.arguments;
  const origin = originOf(reader, subject);
  const node = origin && ts.isFunctionLike(origin) ? origin : undefined;
  // Callers know it by the name that the result is given.
  const { parent } = wrapperOf(ts, call);
  const name = ts.isVariableDeclaration(parent) ? parent.name.getText() : runtimeName(ts, node ?? call);
  const entries = clauses.map((clause) => entryOf(reader, clause));
  const callable: Callable = { name, kind: 'function', static: false, node, parameters: node?.parameters ?? [] };
  const contract = combined(callable, inheritablesIn(entries, { name, node: call }), []);
  const untraced = entries.filter((entry) => !entry.clauses);
  return traced(contract, [
    ...untraced.map((entry): Doubt => ({ node: entry.node, about: 'clauses', why: 'computed' })),
    ...unreadOptions(clausesOf(contract)),
  ]);
});

/** Every clause of a contract. An `always` precondition comes twice. */
export function clausesOf({ alternatives, binding, postconditions }: CallContract): ClauseInForce[] {
  return [...alternatives.flat(), ...binding, ...postconditions];
}

function membersOf(layers: readonly Layer[], hasUnreadBase: boolean): CallContract[] {
  const declared = layers.flatMap(({ parts }) => parts);
  const byKey = groupBy(declared, ({ key }) => key);
  // What an interface promises and no class here declares can only come from a base class that was not read.
  const promised = new Map(hasUnreadBase ? layers.flatMap((layer) => [...(layer.promised ?? [])]) : []);
  const undeclared = [...promised].flatMap(([key, { name }]): Part[] => {
    const callable: Callable = { name, kind: 'method', static: false, node: undefined, parameters: [] };
    return byKey.has(key) ? [] : [{ callable, key, clauses: [], inherits: true }];
  });
  const layerOf = new Map(layers.flatMap((layer) => layer.parts.map((part) => [part, layer])));

  return [...declared, ...undeclared].flatMap((part) => {
    const { callable, key } = part;
    const namesakes = key === undefined ? [] : (byKey.get(key) ?? []);
    const [nearest = part, ...overridden] = namesakes.filter((it) => it.callable.kind === callable.kind);
    if (nearest !== part) return [];
    if (!part.inherits || key === undefined) return [combined(callable, part.clauses, [])];

    const hasSetter = namesakes.some((it) => it.callable.kind === 'set');
    const fits = (clause: Clause): boolean =>
      callable.kind === 'method' || propertyHalf(clause, true, hasSetter) === callable.kind;
    const overriddenIn = new Map(overridden.map((it) => [layerOf.get(it), it.clauses]));
    const inherited = layers.map((layer) => overriddenIn.get(layer) ?? layer.promised?.get(key)?.clauses.filter(fits));
    return [
      combined(
        callable,
        part.clauses,
        inherited.map((clauses = []) => [...clauses]),
      ),
    ];
  });
}

function combined(callable: Callable, own: readonly Inheritable[], inherited: Inheritable[][]): CallContract {
  const contract = combine([...own], inherited);
  return {
    ...callable,
    alternatives: contract.alternatives.map(inForce),
    binding: inForce(bindingOf(contract)),
    postconditions: inForce(contract.postconditions),
  };
}

function inForce(clauses: readonly Clause[]): ClauseInForce[] {
  return clauses.map((clause) => (clause as Inheritable).inForce);
}

function unreadOptions(clauses: readonly ClauseInForce[]): Doubt[] {
  const sites = new Set(clauses.filter(({ always }) => always === undefined).map(({ site }) => site));
  return [...sites].map((node) => ({ node, about: 'options', why: 'computed' }));
}
