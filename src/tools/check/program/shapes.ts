// What a declared type says about a value, in the terms that the model has.
import type TS from 'typescript';
import { type BuiltInType, builtInTypeNamed } from '../../source/syntax/built-ins';
import type { Plain } from '../logic/operations';

/** The kinds of value that a type allows. */
export type Shape = readonly Alternative[];

export type Alternative = PrimitiveShape | ObjectShape | (Allowance & { readonly kind: 'undefined' | 'null' });

interface Allowance {
  /** Whether the type allows only some such values, as a brand does, so that a search must not make one up. */
  readonly isNarrower?: boolean;
}

interface PrimitiveShape extends Allowance {
  readonly kind: 'boolean' | 'number' | 'string';
  readonly literal?: Plain;
  readonly member?: TS.EnumMember;
}

export interface ObjectShape extends Allowance {
  readonly kind: 'object';
  /** A `record` is any other object. `anything` may also be a bigint or a symbol. */
  readonly form: 'instance' | 'array' | 'map' | 'set' | 'function' | 'record' | 'anything';
  /** The class of an instance. */
  readonly class?: TS.ClassLikeDeclaration | undefined;
  /** Whether it is sure to be of that class or name, and of no subclass. */
  readonly isExact?: boolean;
  /** The name of a type of the standard library, such as `Date`. */
  readonly builtIn?: string | undefined;
  /** Whether its class or interface is a package's or the platform's, so that an assignment may run a setter. */
  readonly isForeign?: boolean;
  /** For a tuple, the least number of items. */
  readonly tupleLength?: number | undefined;
  readonly parts?: Parts;
}

/** What a value may lead to: an object of a class, a promise, or so much that it may be all. */
export type Mention = TS.ClassLikeDeclaration | 'promise' | 'all';

/** The shapes within an object, each worked out on request, as types may be circular. */
export interface Parts {
  /** What is at a numeric index, a `Set`'s items, a `Map`'s values, or what a function or a promise gives. */
  item(): Shape;
  typeArguments(): Shape[];
  mentions(): Mention[];
  /** All that a function takes. */
  parameters(): Shape;
  property(name: string): Shape;
  propertyNames(): string[];
  /** What any object must have to be of the type. */
  requiredNames(): string[];
  /** Whether the type has one of those, if only as any function has `name`. */
  has(requiredName: string): boolean;
  /** The project's classes that it is an intersection with. */
  intersectedClasses(): TS.ClassLikeDeclaration[];
  isOptional(name: string): boolean;
  /** Whether a property is declared with a getter or a setter. */
  isAccessor(name: string): boolean;
  /** Whether one of the platform's or a package's objects fits the type, and has a setter for a name. */
  mayHaveForeignSetter(name: string): boolean;
  /** Whether it has an index signature that no instance of a class fits. */
  hasTypedIndex(): boolean;
}

export const UNDEFINED_SHAPE: Shape = [{ kind: 'undefined' }];
export const BOOLEAN_SHAPE: Shape = [{ kind: 'boolean' }];
export const NUMBER_SHAPE: Shape = [{ kind: 'number' }];
export const STRING_SHAPE: Shape = [{ kind: 'string' }];
export const ARRAY: ObjectShape = { kind: 'object', form: 'array' };
export const RECORD: ObjectShape = { kind: 'object', form: 'record' };
export const FUNCTION: ObjectShape = { kind: 'object', form: 'function' };

export const ANYTHING: Shape = [
  ...NUMBER_SHAPE,
  ...STRING_SHAPE,
  ...BOOLEAN_SHAPE,
  ...UNDEFINED_SHAPE,
  { kind: 'null' },
  { kind: 'object', form: 'anything' },
];

export function orUndefined(shape: Shape): Shape {
  return shape.some(({ kind }) => kind === 'undefined') ? shape : [...shape, ...UNDEFINED_SHAPE];
}

/** For what a user's code gives, whose type may hide an index past the end or a narrowing that no longer holds. */
export function orNullish(shape: Shape): Shape {
  return orUndefined(shape.some(({ kind }) => kind === 'null') ? shape : [...shape, { kind: 'null' }]);
}

export const itemShape = ({ parts }: ObjectShape): Shape => parts?.item() ?? ANYTHING;
export const propertyShape = ({ parts }: ObjectShape, name: string): Shape => parts?.property(name) ?? ANYTHING;
export const isCollection = ({ form }: ObjectShape): boolean => form === 'array' || form === 'map' || form === 'set';

const BUILT_IN_TYPES: Partial<Record<string, BuiltInType>> = {
  ...{ array: 'Array', map: 'Map', set: 'Set' },
  ...{ string: 'String', number: 'Number', boolean: 'Boolean' },
};

/** Which built-in methods a value has. */
export function builtInTypeOf(it: Alternative): BuiltInType | undefined {
  return it.kind === 'object' ? (BUILT_IN_TYPES[it.form] ?? builtInTypeNamed(it.builtIn)) : BUILT_IN_TYPES[it.kind];
}

/** Whether it has the type of what a built-in gives to go through, as `values()` does. */
export const isIterator = (it: Alternative): boolean => it.kind === 'object' && /Iterator$/.test(it.builtIn ?? '');
