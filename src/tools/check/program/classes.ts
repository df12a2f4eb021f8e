// A class as the model needs it: its ancestors, its members by key, and its invariants.
import type TS from 'typescript';
import { linksOf } from '../../source/contracts/ancestry';
import { chainOf } from '../../source/contracts/bases';
import { classOf, hasClassDecorator } from '../../source/contracts/classes';
import { type Doubt, foundIn } from '../../source/contracts/doubt';
import { type CallContract, contractOfClass, contractOfMember } from '../../source/contracts/in-force';
import type { PromisedMember } from '../../source/contracts/interfaces';
import { memberKey, propertyKey } from '../../source/contracts/keys';
import { declarationsOf } from '../../source/syntax/bindings';
import {
  baseOf,
  decoratorsOf,
  hasModifier,
  hasStaticPrivate,
  isStaticMember,
  membersNamed,
  resultsOf,
  runtimeName,
} from '../../source/syntax/declarations';
import { contains } from '../../source/syntax/walk';
import { question, type Reader } from '../../source/tracing/reader';
import { isOutOfSight, originOf, valueOf } from '../../source/tracing/values';
import type { Gap } from '../logic/terms';
import { type Check, checksOf } from './checks';

/** A property's name, or for a `#private` member, an `accessor`'s storage or a variable, its declaration. */
export type Key = string | TS.Node;

export type MemberKind = 'method' | 'get' | 'set';

export type FieldDeclaration = TS.PropertyDeclaration | TS.ParameterDeclaration;

/** A place in an instance that holds a value. */
export interface Field {
  readonly key: Key;
  readonly name: string;
  readonly declaration: FieldDeclaration;
}

export interface ClassModel {
  readonly node: TS.ClassLikeDeclaration;
  readonly name: string;
  /** The class and those ancestors whose source can be read, nearest first. */
  readonly chain: readonly TS.ClassLikeDeclaration[];
  /** What the furthest of them extends. */
  readonly unreadBase: TS.Expression | undefined;
  readonly fields: readonly Field[];
  readonly invariants: readonly Check[];
  readonly contracts: readonly CallContract[];
  /** Whether the invariant is checked when construction ends, and on entry to the very first call. */
  readonly seesConstruction: boolean;
  readonly isDeferred: boolean;
  /** Why its contracts are not known in full. */
  readonly doubt: Gap | undefined;
}

export const modelOf = question((reader, node: TS.ClassLikeDeclaration): ClassModel => {
  const { ts } = reader;
  const chain = new Set([node]);
  let unreadBase: TS.Expression | undefined;
  for (const link of chain) {
    const base = baseOf(ts, link);
    const origin = base && readableClass(reader, base);
    if (origin) chain.add(origin);
    else unreadBase = base;
  }
  const ancestry = chainOf(reader, node);
  const traced = contractOfClass(reader, node);
  const contract = foundIn(traced);
  // A decorator from a package that is not installed is taken for another library's, and is listed among the assumptions.
  const isForeign = ({ about, why }: Doubt): boolean => about === 'decorator' && why === 'unresolved';
  const untraced = traced.isComplete ? undefined : traced.doubts.find((it) => !isForeign(it))?.node;
  const mixin = [...linksOf(ancestry)].length > chain.size ? unreadBase : undefined;
  // The project's own decorator may well wrap the class or its methods.
  const [wrapping] = [...chain].flatMap((it) => ownDecorators(reader, it));
  const doubted = untraced ?? mixin ?? [...chain].flatMap((it) => forwardedIn(reader, it))[0]?.decorator;
  const invariants = contract.invariants.filter(({ form }) => form !== 'rule' || ancestry.hasClassDecorator);
  return {
    node,
    name: runtimeName(ts, node),
    chain: [...chain],
    unreadBase,
    fields: [
      ...new Map([...chain].toReversed().flatMap((link) => fieldsOf(reader, link).map((it) => [it.key, it]))).values(),
    ],
    invariants: checksOf(reader, invariants, []),
    contracts: contract.members,
    seesConstruction: hasClassDecorator(classOf(reader, node)) && !ancestry.isDeferred && !mayNeedItself(reader, node),
    isDeferred: ancestry.isDeferred,
    doubt: doubted
      ? { node: doubted, what: 'a base class or a decorator whose contracts cannot be read' }
      : wrapping && { node: wrapping, what: `what \`${wrapping.getText().split('(')[0]}\` does` },
  };
});

/** What a class's interfaces state for members that it only inherits. The runtime checks that apart from the base's clauses. */
export function forwardedIn(
  reader: Reader,
  node: TS.ClassLikeDeclaration,
): { decorator: TS.Decorator; member: PromisedMember }[] {
  const { ts } = reader;
  const declares = (owner: TS.ClassLikeDeclaration, key: string | undefined): boolean =>
    owner.members.some((it) => memberKey(reader, it) === key);
  const isConcrete = !hasModifier(ts, node, ts.ModifierFlags.Abstract);
  const ancestors = [...linksOf(chainOf(reader, node))].slice(1).map(({ stated }) => stated.node);
  const isInherited = ({ key }: PromisedMember): boolean =>
    !declares(node, key) && (ancestors.some((it) => declares(it, key)) || (isConcrete && !!baseOf(ts, node)));
  return classOf(reader, node).placed.flatMap(({ decorator, contract }) =>
    (contract?.members ?? []).filter(isInherited).map((member) => ({ decorator, member })),
  );
}

/** The class that an expression names, if its source is at hand. */
export function readableClass(reader: Reader, expression: TS.Node): TS.ClassLikeDeclaration | undefined {
  const origin = originOf(reader, expression);
  return origin && reader.ts.isClassLike(origin) && !reader.sources.fileOf(origin).isCompiled ? origin : undefined;
}

/** Such a class may not get the subclass that sees its construction end. */
function mayNeedItself({ ts }: Reader, node: TS.ClassLikeDeclaration): boolean {
  return hasStaticPrivate(ts, node) || contains(node, (it) => ts.isIdentifier(it) && it.text === 'makeAutoObservable');
}

export function constructsItself(reader: Reader, node: TS.ClassLikeDeclaration): boolean {
  return contains(node, (it) => reader.ts.isNewExpression(it) && readableClass(reader, it.expression) === node);
}

/** The fields that a class itself declares: its parameter properties, then the others in source order. */
export function fieldsOf(reader: Reader, node: TS.ClassLikeDeclaration): Field[] {
  const { ts } = reader;
  const parameters = constructorOf(reader, node)?.parameters.filter((it) =>
    ts.isParameterPropertyDeclaration(it, it.parent),
  );
  const properties = node.members.filter(ts.isPropertyDeclaration).filter((it) => !isStaticMember(ts, it));
  return [...(parameters ?? []), ...properties].map((declaration) => ({
    key: ts.isAutoAccessorPropertyDeclaration(declaration)
      ? declaration
      : keyOf(reader, declaration.name as TS.PropertyName),
    name: declaration.name.getText(),
    declaration,
  }));
}

export function constructorOf({ ts }: Reader, node: TS.ClassLikeDeclaration): TS.ConstructorDeclaration | undefined {
  return node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

/** The key that a member is declared or accessed by. */
export function keyOf(reader: Reader, name: TS.PropertyName): Key {
  const { ts } = reader;
  if (!ts.isPrivateIdentifier(name)) return propertyKey(reader, name);
  if (!ts.isClassElement(name.parent)) return declarationsOf(ts, name)[0] ?? name;
  const owner = name.parent.parent as TS.ClassLikeDeclaration;
  return membersNamed(ts, owner, name.text, isStaticMember(ts, name.parent))[0]!;
}

/** What a key leads to on an object of a class: a field, a method, or one or both halves of a property. */
export function lookUp(
  reader: Reader,
  chain: readonly TS.ClassLikeDeclaration[],
  key: Key,
  isStatic = false,
): TS.NamedDeclaration[] {
  const { ts } = reader;
  const owners = typeof key === 'string' ? chain : [key.parent as TS.ClassLikeDeclaration];
  const found = owners.map(
    (owner) =>
      membersByKey(reader, owner)
        .get(key)
        ?.filter((it) => isStaticMember(ts, it) === isStatic) ?? [],
  );
  // A field is on the object itself, and so hides whatever a prototype has.
  const isField = (it: TS.Node): boolean =>
    isPlainField(reader, it) && !hasModifier(ts, it, ts.ModifierFlags.Abstract | ts.ModifierFlags.Ambient);
  return found.find((members) => members.some(isField)) ?? found.find((members) => members.length > 0) ?? [];
}

export function isPlainField({ ts }: Reader, member: TS.Node): boolean {
  return ts.isParameter(member) || (ts.isPropertyDeclaration(member) && !ts.isAutoAccessorPropertyDeclaration(member));
}

/** The members of a class, without the signatures of overloads. */
export const membersByKey = question((reader, node: TS.ClassLikeDeclaration): Map<Key, TS.NamedDeclaration[]> => {
  const { ts } = reader;
  const parameters = fieldsOf(reader, node)
    .map((it) => it.declaration)
    .filter(ts.isParameter);
  const isOverload = (it: TS.Node): boolean =>
    ts.isMethodDeclaration(it) && !it.body && !hasModifier(ts, it, ts.ModifierFlags.Abstract);
  const members = [...parameters, ...node.members.filter((it) => it.name && !isOverload(it))];
  const byKey = new Map<Key, TS.NamedDeclaration[]>();
  for (const member of members) {
    const key = keyOf(reader, member.name as TS.PropertyName);
    byKey.set(key, [...(byKey.get(key) ?? []), member]);
  }
  return byKey;
});

/** The contract of a member on objects of a class. One that the class overrides has that of its own class. */
export function contractOf(
  reader: Reader,
  model: ClassModel,
  member: TS.Node,
  kind: CallContract['kind'],
): CallContract | undefined {
  const isIt = (it: CallContract): boolean => it.node === member && it.kind === kind;
  const own = contractOfMember(reader, member as TS.ClassElement);
  return model.contracts.find(isIt) ?? foundIn(own).find(isIt);
}

/** The clauses on a class itself. Those of a base are checked at `super(…)`. */
export function constructorContract(reader: Reader, node: TS.ClassLikeDeclaration): CallContract | undefined {
  return hasClassDecorator(classOf(reader, node))
    ? modelOf(reader, node).contracts.find(({ kind }) => kind === 'constructor')
    : undefined;
}

/** The decorators of other libraries on a class or one of its members. */
export function foreignDecorators(reader: Reader, node: TS.Node): TS.Decorator[] {
  const { ts } = reader;
  const owner = ts.findAncestor(node, ts.isClassLike);
  const ours = owner ? classOf(reader, owner).placed.map(({ decorator }) => decorator) : [];
  return decoratorsOf(ts, node).filter((it) => !ours.includes(it));
}

/** The decorators that the project itself has written. Nothing is assumed of what they do. */
export function ownDecorators(reader: Reader, node: TS.Node): TS.Decorator[] {
  return foreignDecorators(reader, node).filter((it) => !isFromPackage(reader, it.expression));
}

/** Whether an expression is, or calls, something that is not the project's own. */
export function isFromPackage(reader: Reader, expression: TS.Expression): boolean {
  const value = valueOf(reader, reader.ts.isCallExpression(expression) ? expression.expression : expression);
  return value.kind === 'foreign' || (value.kind === 'unknown' && isOutOfSight(value));
}

/** Whether a base's constructor returns an object, which then is `this` for the class. */
export function mayGetOtherObject(reader: Reader, node: TS.ClassLikeDeclaration): boolean {
  const bodies = modelOf(reader, node)
    .chain.slice(1)
    .flatMap((it) => constructorOf(reader, it)?.body ?? []);
  return bodies.some((it) => resultsOf(reader.ts, it).length > 0);
}
