// The places where a run can start, and what each owes.
import type TS from 'typescript';
import { EXEMPT_NAMES, EXEMPT_SYMBOLS } from '../../../weaver/plan';
import type { CallContract } from '../../source/contracts/in-force';
import { hasModifier, isStaticMember, positional } from '../../source/syntax/declarations';
import { contains, descendants } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import type { Gap } from '../logic/terms';
import { assertionAt, isAssertion } from './assertions';
import { type Check, checksOf } from './checks';
import {
  type ClassModel,
  constructorContract,
  constructorOf,
  contractOf,
  foreignDecorators,
  keyOf,
  lookUp,
  type MemberKind,
  membersByKey,
} from './classes';
import { isInert } from './inert';
import { type Obligation, postconditionOf } from './obligations';
import { classAround, containerOf, isExcused, isInClause } from './scopes';
import type { Survey } from './survey';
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

function isExempt(reader: Reader, { name }: TS.NamedDeclaration): boolean {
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

/** Whether a function sees an instance as `this`, and may do more than read it. */
export function isCallback(survey: Survey, node: TS.Node): node is TS.ArrowFunction {
  const { reader } = survey;
  const { ts } = reader;
  const isSelf = ({ kind }: TS.Node): boolean =>
    kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
  if (!ts.isArrowFunction(node) || !classAround(ts, node) || isInClause(reader, node)) return false;
  return contains(node, isSelf) && !isInert(survey, node);
}

export function callbackEntries(survey: Survey, model: ClassModel): Entry[] {
  const { reader } = survey;
  return model.chain.flatMap((link) =>
    descendants(link, (node) => isCallback(survey, node))
      .filter((node) => classAround(reader.ts, node) === link)
      .map((node) => plainEntry(reader, 'callback', node)),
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

/** The assertions that a function or file makes itself. */
export function assertionsOf(reader: Reader, container: TS.Node): Obligation[] {
  return descendants(container, (node) => isAssertion(reader, node))
    .filter((node) => containerOf(reader.ts, node) === container && !isExcused(reader, node))
    .map((node) => assertionAt(reader, node));
}
