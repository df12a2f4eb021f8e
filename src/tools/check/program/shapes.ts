// What a declared type says about a value, in the terms that the model has.
import type TS from 'typescript';
import type { Plain } from '../logic/operations';

/** The kinds of value that a type allows. */
export type Shape = readonly Alternative[];

export type Alternative =
  | { readonly kind: 'undefined' | 'null' }
  | { readonly kind: 'boolean' | 'number' | 'string'; readonly literal?: Plain; readonly member?: TS.EnumMember }
  | ObjectShape;

export interface ObjectShape {
  readonly kind: 'object';
  /** A `record` is any other object. `anything` may also be a bigint or a symbol. */
  readonly form: 'instance' | 'array' | 'map' | 'set' | 'function' | 'record' | 'anything';
  /** The class of an instance. */
  readonly class?: TS.ClassLikeDeclaration | undefined;
  /** Whether it is sure to be of that class or name, and of no subclass. */
  readonly isExact?: boolean;
  /** The name of a type of the standard library, such as `Date`. */
  readonly builtIn?: string | undefined;
  readonly parts?: Parts;
}

/** The shapes within an object, each worked out on request, as types may be circular. */
export interface Parts {
  /** An array's or `Set`'s items, a `Map`'s values, or what a function or a promise gives. */
  item(): Shape;
  property(name: string): Shape;
  propertyNames(): string[];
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

export const itemShape = ({ parts }: ObjectShape): Shape => parts?.item() ?? ANYTHING;
export const propertyShape = ({ parts }: ObjectShape, name: string): Shape => parts?.property(name) ?? ANYTHING;
export const isCollection = ({ form }: ObjectShape): boolean => form === 'array' || form === 'map' || form === 'set';
