// The places where a run can start, and what each owes.
import type TS from 'typescript';
import { EXEMPT_NAMES, EXEMPT_SYMBOLS } from '../../../weaver/plan';
import type { CallContract } from '../../source/contracts/in-force';
import { hasModifier, isStaticMember, positional } from '../../source/syntax/declarations';
import { descendants } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import type { Gap } from '../logic/terms';
import { type Check, checksOf } from './checks';
import {
  type ClassModel,
  constructorContract,
  constructorOf,
  contractOf,
  foreignDecorators,
  type Key,
  keyOf,
  lookUp,
  type MemberKind,
  membersByKey,
} from './classes';
import { type Obligation, postconditionOf } from './obligations';
import { classAround, isInClause, usesSelf } from './scopes';
import { memberTarget } from './targets';

export interface Entry {
  /** A `callback` is an arrow function that uses an instance. `code` is a file, or a class's static part. */
  readonly kind: 'constructor' | MemberKind | 'callback' | 'function' | 'code';
  /** For a constructor, the class. */
  readonly node: TS.Node;
  readonly target: string;
  readonly contract: CallContract | undefined;
  readonly parameters: readonly TS.ParameterDeclaration[];
  /** The invariants that are due when it ends. */
  readonly invariants: readonly Check[];
  /** Why its contract may not be checked around the code that stands there. */
  readonly doubt?: Gap | undefined;
  readonly isOverridden?: boolean;
}

/** An entry that has no contract. */
export function plainEntry({ ts }: Reader, kind: Entry['kind'], node: TS.Node): Entry {
  const parameters = ts.isFunctionLike(node) ? positional(node.parameters) : [];
  return { kind, node, target: '', contract: undefined, parameters, invariants: [] };
}

export function constructorEntry(reader: Reader, model: ClassModel): Entry {
  const constructor = model.chain.map((link) => constructorOf(reader, link)).find(Boolean);
  return {
    kind: 'constructor',
    node: model.node,
    target: `${model.name}.constructor`,
    contract: constructorContract(reader, model.node),
    parameters: constructor?.parameters ?? [],
    invariants: model.isDeferred ? [] : model.invariants,
  };
}

/** The entries of a method, getter, setter or `accessor`, on objects of a class. */
export function entriesOfMember(reader: Reader, model: ClassModel, member: TS.NamedDeclaration): Entry[] {
  const { ts } = reader;
  const isStatic = isStaticMember(ts, member);
  const [decorator] = foreignDecorators(reader, member);
  return kindsOf(reader, member).map((kind) => ({
    ...plainEntry(reader, isStatic ? 'function' : kind, member),
    target: memberTarget(reader, member),
    contract: contractOf(reader, model, member, kind),
    invariants: isStatic || kind === 'get' || isExempt(reader, member) ? [] : model.invariants,
    doubt: decorator && { node: decorator, what: `what \`${decorator.getText().split('(')[0]}\` does` },
  }));
}

function kindsOf({ ts }: Reader, member: TS.Node): MemberKind[] {
  if (ts.isAutoAccessorPropertyDeclaration(member)) return ['get', 'set'];
  if (!(member as TS.FunctionLikeDeclaration).body) return [];
  return [ts.isGetAccessor(member) ? 'get' : ts.isSetAccessor(member) ? 'set' : 'method'];
}

/** Whether a member is among those that never check the invariant. */
export function isExempt(reader: Reader, { name }: TS.NamedDeclaration): boolean {
  const key = keyOf(reader, name as TS.PropertyName);
  if (typeof key !== 'string') return true;
  return reader.ts.isComputedPropertyName(name!) ? EXEMPT_SYMBOLS.test(name.getText()) : EXEMPT_NAMES.includes(key);
}

/** The entries of all the members that an object of a class has. */
export function memberEntries(reader: Reader, model: ClassModel): Entry[] {
  const keys = new Set(model.chain.flatMap((link) => [...membersByKey(reader, link).keys()]));
  return [...keys]
    .flatMap((key) => lookUp(reader, model.chain, key))
    .flatMap((it) => entriesOfMember(reader, model, it));
}

/** The members that a class overrides. `super` runs them on its objects, and checks no invariant. */
export function overriddenEntries(reader: Reader, model: ClassModel): Entry[] {
  const isOverridden = (key: Key, member: TS.NamedDeclaration): boolean =>
    !isStaticMember(reader.ts, member) && !lookUp(reader, model.chain, key).includes(member);
  return model.chain.flatMap((link) =>
    [...membersByKey(reader, link)]
      .flatMap(([key, members]) => members.filter((it) => isOverridden(key, it)))
      .flatMap((it) => entriesOfMember(reader, model, it))
      .map((entry) => ({ ...entry, invariants: [], isOverridden: true })),
  );
}

/** Whether a function sees an instance as `this`. */
export function isCallback(reader: Reader, node: TS.Node): node is TS.ArrowFunction {
  const { ts } = reader;
  return ts.isArrowFunction(node) && !!classAround(ts, node) && !isInClause(reader, node) && usesSelf(ts, node);
}

export function callbackEntries(reader: Reader, model: ClassModel): Entry[] {
  return model.chain.flatMap((link) =>
    descendants(link, (node) => isCallback(reader, node))
      .filter((node) => classAround(reader.ts, node) === link)
      .map((node) => plainEntry(reader, 'callback', node)),
  );
}

/** Whether the language or a built-in may use a member at a place that does not name it. */
export function isUsedImplicitly(key: Key): boolean {
  return (
    typeof key === 'string' &&
    /^(?:\[.*|toString|toLocaleString|valueOf|toJSON|then|next|return|throw|done|value|length)$/.test(key)
  );
}

export function isPublic({ ts }: Reader, member: TS.Node): boolean {
  const { name } = member as TS.NamedDeclaration;
  return (
    !(name && ts.isPrivateIdentifier(name)) && !hasModifier(ts, member, ts.ModifierFlags.NonPublicAccessibilityModifier)
  );
}

/** An invariant is shown at the member, or the class, that has to leave it true. */
export function invariantOf(reader: Reader, { kind, node, target }: Entry, check: Check): Obligation {
  const { ts } = reader;
  const constructor = kind === 'constructor' ? constructorOf(reader, node as TS.ClassLikeDeclaration) : undefined;
  const keyword = constructor?.getChildren().find((it) => it.kind === ts.SyntaxKind.ConstructorKeyword);
  const shownAt = keyword ?? (node as TS.NamedDeclaration).name ?? node;
  return { node: shownAt, target, kind: 'invariant', condition: check.condition, check };
}

/** What an entry's contract asks of it. */
export function promisesOf(reader: Reader, entry: Entry): Obligation[] {
  const { contract, target, invariants } = entry;
  const postconditions = contract ? checksOf(reader, contract.postconditions, contract.parameters) : [];
  return [
    ...postconditions.map((check) => postconditionOf(contract!, target, check)),
    ...invariants.map((check) => invariantOf(reader, entry, check)),
  ];
}
