// The kinds of test that conditions are made of.
import type { Path } from '../reading/paths';
import type { Test } from './formula';

/** The comparisons that are understood. `!==` is read as the negation of `===`. */
export type Comparison = '<' | '<=' | '>' | '>=' | '===';

/** How two values can stand to each other, and the comparisons that are then true. */
const ORDERS: Record<string, readonly Comparison[]> = {
  less: ['<', '<='],
  equal: ['<=', '>=', '==='],
  greater: ['>', '>='],
  'equal dates': ['<=', '>='],
  'both undefined': ['==='],
  unordered: [],
};

/** Every value of a subject that is an order. */
export const EVERY_ORDER = Object.keys(ORDERS);

/** Each comparison with its operands swapped. */
export const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '===': '===' } as const;

/** A number beyond any limit that a program computes. */
export const HUGE = Number.MAX_SAFE_INTEGER;

/** A test of the value at a path. */
export function valueTest(path: Path, holds: Test['holds'], landmarks: readonly unknown[]): Test {
  return { kind: 'value', subject: path.join('.'), reads: [path], holds, landmarks };
}

/** Whether a value is neither null nor undefined. */
export function presenceTest(path: Path): Test {
  return {
    ...valueTest(path, (value) => value !== null && value !== undefined, [undefined, null]),
    isAboutPresence: true,
  };
}

/** Compares the value at a path with a constant, which is a number unless the comparison is `===`. */
export function comparisonTest(path: Path, comparison: Comparison, constant: unknown): Test {
  if (comparison === '===') {
    const isAboutPresence = constant === undefined || constant === null;
    return { ...valueTest(path, (value) => value === constant, [constant]), isAboutPresence };
  }
  const limit = Number(constant);
  const holds = (value: unknown): boolean => compare(asNumber(value), comparison, limit);
  return { ...valueTest(path, holds, around(limit)), limits: [limit] };
}

/** Compares two expressions, each given by its key. */
export function orderTest(left: string, comparison: Comparison, right: string, reads: readonly Path[]): Test {
  if (right < left) return orderTest(right, MIRRORED[comparison], left, reads);
  const holds = (order: unknown): boolean => ORDERS[order as string]!.includes(comparison);
  return { kind: 'order', subject: `${left} <=> ${right}`, reads, holds, landmarks: ['less', 'equal', 'greater'] };
}

/** Code that is not understood. It is taken only to give the same answer wherever it is written. */
export function opaqueTest(subject: string, reads: readonly Path[]): Test {
  return { kind: 'opaque', subject: `?${subject}`, reads, holds: Boolean, landmarks: [true, false] };
}

/** A limit and its neighbours. */
export function around(limit: number): number[] {
  return [limit, limit + 1, limit - 1];
}

/** Compares two numbers. */
export function compare(left: number, comparison: Comparison, right: number): boolean {
  const order = left < right ? 'less' : left > right ? 'greater' : left === right ? 'equal' : 'unordered';
  return ORDERS[order]!.includes(comparison);
}

/** JavaScript also takes null, '' and false for 0, which nobody who compares with a number means. */
function asNumber(value: unknown): number {
  const isNumeric =
    typeof value === 'number' || typeof value === 'bigint' || (typeof value === 'string' && value.trim());
  return isNumeric ? Number(value) : NaN;
}
