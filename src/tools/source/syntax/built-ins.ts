// What JavaScript's own functions and methods read, write and let escape. The prover, the lint rules and the rewriter all
// ask here. One that is not listed may do anything, and is sure to do nothing.

export interface BuiltIn {
  /** What it changes: a method's object, or a function's first argument. `items` leaves the length as it is. */
  readonly writes?: 'contents' | 'items' | 'lastIndex' | 'attributes';
  /** `subject` is that same object, and `item` a value from it. `new` may hold its items, and `clone` holds none. */
  readonly result: 'primitive' | 'subject' | 'item' | 'new' | 'clone' | 'any';
  /** The arguments, from one position up to another, that it only compares or stores. Any other may have its code run. */
  readonly takesAsIs?: readonly [from: number, to: number];
  /** Whether it stores those, in its object or its result. */
  readonly keeps?: boolean;
  /** It calls its first argument with items, and perhaps with the collection itself at a position. */
  readonly callback?: { readonly collectionAt?: number };
  /** Whether all that it does with its first argument is to go through it. */
  readonly iterates?: boolean;
  /** Whether it makes strings of the items, unless it is given a callback. */
  readonly convertsItems?: boolean;
  /** Whether it accepts all primitives. */
  readonly neverThrows?: boolean;
  /** Whether its result depends on chance or the clock. */
  readonly varies?: boolean;
  /** Whether a program runs the same without a call whose result it does not use. */
  readonly isDispensable?: 'always' | 'on literals';
}

type Group = readonly [names: string, builtIn: BuiltIn];

const ALL = [0, Infinity] as const;
const FIRST = [0, 1] as const;
const PRIMITIVE: BuiltIn = { result: 'primitive', neverThrows: true };
const TESTS: BuiltIn = { ...PRIMITIVE, takesAsIs: ALL };
const COPIES: BuiltIn = { result: 'new', neverThrows: true };
const WALKS = { callback: { collectionAt: 2 }, takesAsIs: [1, 2], keeps: true } as const;
const STORES: BuiltIn = { writes: 'contents', result: 'subject', takesAsIs: ALL, keeps: true };
const TIME_PARTS = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];

const prefixed = (prefix: string, names: string): string => names.replace(/\S+/g, `${prefix}$&`);
const ofDate = (verb: string): string => TIME_PARTS.map((part) => `${verb}${part} ${verb}UTC${part}`).join(' ');

function tableOf(...groups: Group[]): ReadonlyMap<string, BuiltIn> {
  return new Map(groups.flatMap(([names, builtIn]) => names.split(' ').map((name) => [name, builtIn] as const)));
}

const KEYED: Group[] = [
  ['has', TESTS],
  ['delete', { ...TESTS, writes: 'contents' }],
];
const ORDERED: Group[] = [
  ['clear', { ...TESTS, writes: 'contents' }],
  ['forEach', { ...WALKS, result: 'primitive' }],
  ['keys values entries', COPIES],
];
const GET: Group = ['get', { result: 'item', takesAsIs: ALL, neverThrows: true }];

/** By the name of their type. */
export const METHODS = {
  Array: tableOf(
    ['push unshift', { ...STORES, result: 'primitive', neverThrows: true }],
    ['pop shift', { writes: 'contents', result: 'item', takesAsIs: ALL, neverThrows: true }],
    ['splice', { ...STORES, result: 'new', takesAsIs: [2, Infinity], neverThrows: true }],
    ['fill', { ...STORES, writes: 'items', takesAsIs: FIRST, neverThrows: true }],
    ['reverse copyWithin', { writes: 'items', result: 'subject', neverThrows: true }],
    ['sort', { writes: 'items', result: 'subject', callback: {}, convertsItems: true }],
    ['toSorted', { result: 'new', callback: {}, convertsItems: true }],
    ['at', { result: 'item', neverThrows: true }],
    ['includes indexOf lastIndexOf', { ...PRIMITIVE, takesAsIs: FIRST }],
    ['join toString', { ...PRIMITIVE, convertsItems: true }],
    ['slice flat toReversed keys values entries', COPIES],
    ['concat', { ...COPIES, takesAsIs: ALL, keeps: true }],
    ['toSpliced', { ...COPIES, takesAsIs: [2, Infinity], keeps: true }],
    ['with', { result: 'new', takesAsIs: [1, 2], keeps: true }],
    ['every some findIndex findLastIndex forEach', { ...WALKS, result: 'primitive' }],
    ['find findLast', { ...WALKS, result: 'item' }],
    ['filter map flatMap', { ...WALKS, result: 'new' }],
    ['reduce reduceRight', { ...WALKS, callback: { collectionAt: 3 }, result: 'any' }],
  ),
  TypedArray: tableOf(
    ['set', { writes: 'items', result: 'primitive' }],
    ['reverse fill copyWithin', { writes: 'items', result: 'subject' }],
    ['sort', { writes: 'items', result: 'subject', callback: {} }],
  ),
  Map: tableOf(...KEYED, ...ORDERED, GET, ['set', { ...STORES, neverThrows: true }]),
  Set: tableOf(...KEYED, ...ORDERED, ['add', { ...STORES, neverThrows: true }]),
  WeakMap: tableOf(...KEYED, GET, ['set', STORES]),
  WeakSet: tableOf(...KEYED, ['add', STORES]),
  Iterator: tableOf(['next', { writes: 'contents', result: 'any' }]),
  Date: tableOf(
    [`${ofDate('get')} getDay getUTCDay getTime getTimezoneOffset valueOf`, PRIMITIVE],
    ['toISOString', { result: 'primitive' }],
    [`${ofDate('set')} setTime`, { ...PRIMITIVE, writes: 'contents' }],
  ),
  RegExp: tableOf(
    ['test', { ...PRIMITIVE, writes: 'lastIndex' }],
    ['exec', { writes: 'lastIndex', result: 'clone', neverThrows: true }],
  ),
  String: tableOf(
    ['at charAt charCodeAt codePointAt concat indexOf lastIndexOf slice substring substr', PRIMITIVE],
    ['toLowerCase toUpperCase trim trimStart trimEnd toString valueOf', PRIMITIVE],
    ['includes startsWith endsWith localeCompare normalize padStart padEnd repeat', { result: 'primitive' }],
    ['replace replaceAll search toLocaleLowerCase toLocaleUpperCase', { result: 'primitive' }],
    ['split match matchAll', { result: 'clone' }],
  ),
  Number: tableOf(['toFixed toPrecision toExponential toString toLocaleString valueOf', { result: 'primitive' }]),
  Boolean: tableOf(['toString valueOf', PRIMITIVE]),
} as const;

const MATH =
  'abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh exp expm1 floor fround hypot imul log log10 ' +
  'log1p log2 max min pow round sign sin sinh sqrt tan tanh trunc';

/** Global functions and classes, by their dotted names. */
export const FUNCTIONS = tableOf(
  [prefixed('Math.', MATH), { ...PRIMITIVE, isDispensable: 'always' }],
  [`${prefixed('Number.is', 'NaN Finite Integer SafeInteger')} Array.isArray`, { ...TESTS, isDispensable: 'always' }],
  ['Boolean Object.is', TESTS],
  ['Number String isNaN isFinite parseInt parseFloat Number.parseInt Number.parseFloat', PRIMITIVE],
  [prefixed('console.', 'log info warn error debug'), PRIMITIVE],
  ['Math.random Date.now performance.now', { ...PRIMITIVE, varies: true }],
  ['Symbol Symbol.for', { ...PRIMITIVE, isDispensable: 'on literals' }],
  ['JSON.stringify Object.hasOwn Object.isFrozen', { result: 'primitive' }],
  ['JSON.parse structuredClone', { result: 'clone' }],
  ['Object.keys', { result: 'clone', takesAsIs: ALL }],
  ['Object.values Object.entries Object.fromEntries', { result: 'new' }],
  ['Array.from', { result: 'new', iterates: true }],
  ['Array Array.of', { result: 'new', takesAsIs: ALL, keeps: true }],
  ['Map WeakMap', { result: 'new', isDispensable: 'on literals' }],
  ['Set WeakSet', { result: 'new', iterates: true, isDispensable: 'on literals' }],
  ['RegExp', { result: 'any', isDispensable: 'on literals' }],
  ['Object.freeze', { writes: 'attributes', result: 'subject', isDispensable: 'on literals' }],
  ['Object.seal Object.preventExtensions', { writes: 'attributes', result: 'subject' }],
  [
    prefixed('Object.', 'assign defineProperty defineProperties setPrototypeOf'),
    { writes: 'contents', result: 'subject', takesAsIs: [1, Infinity], keeps: true },
  ],
  [
    prefixed('Reflect.', 'set defineProperty deleteProperty setPrototypeOf'),
    { writes: 'contents', result: 'primitive', takesAsIs: [2, Infinity], keeps: true },
  ],
);

export type BuiltInType = keyof typeof METHODS;

/** The entry in `METHODS` for a type of the standard library, such as `ReadonlyMap` or `Uint8Array`. */
export function builtInTypeNamed(name: string | undefined): BuiltInType | undefined {
  const plain = name
    ?.replace(/^Readonly/, '')
    .replace(/^\w+\d\w*Array$/, 'TypedArray')
    .replace(/^(?:\w+Iterator|Generator)$/, 'Iterator');
  return plain !== undefined && Object.hasOwn(METHODS, plain) ? (plain as BuiltInType) : undefined;
}

/** Whether a call is there to change the data in its object or first argument. */
export function mustWrite(builtIn: BuiltIn | undefined): boolean {
  return builtIn?.writes === 'contents' || builtIn?.writes === 'items';
}

/** What a method of some name is on each type that has one, for when the type is not known. */
export function methodsNamed(name: string): BuiltIn[] {
  return Object.values(METHODS).flatMap((methods) => methods.get(name) ?? []);
}

export function isTakenAsIs({ takesAsIs: [from, to] = [0, 0] }: BuiltIn, position: number): boolean {
  return from <= position && position < to;
}
