// Expressions over unknowns. Equal terms are one object, and what is constant is worked out at once.
import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import { compute, MEANINGS, type Operation, type Plain, type Sort } from './operations';

/** Code that is not modelled. `what` completes "It depends on …". */
export interface Gap {
  readonly node: TS.Node;
  readonly what: string;
}

export interface Term {
  /** Grows with age, so a term comes after its operands. */
  readonly id: number;
  readonly sort: Sort;
  readonly operation: Operation | 'constant' | 'variable';
  readonly operands: readonly Term[];
  readonly value?: Plain;
  /** For a variable that stands for what such code did. */
  readonly gap?: Gap | undefined;
  /** Whether a variable is the size of a collection: a whole number from 0 to `MAX_SIZE`. */
  readonly isSize?: boolean;
}

/** No array, `Map` or `Set` holds more. */
export const MAX_SIZE = 2 ** 32 - 1;

let count = 0;
const constants = new Map<Plain, Term>();
/** Each term is filed under its youngest operand that is no constant, and is collected with it. */
const builtOn = new WeakMap<Term, Map<string, Term>>();

/** How many terms have been made. */
export const termCount = (): number => count;

export function variable(sort: Sort, traits: Pick<Term, 'gap' | 'isSize'> = {}): Term {
  return { id: count++, sort, operation: 'variable', operands: [], ...traits };
}

function newConstant(sort: Sort, value: Plain): Term {
  return { id: count++, sort, operation: 'constant', operands: [], value };
}

// A `Map` does not tell it from zero.
const NEGATIVE_ZERO = newConstant('number', -0);

export function constant(value: Plain): Term {
  if (Object.is(value, -0)) return NEGATIVE_ZERO;
  return cached(constants, value, () => newConstant(typeof value as Sort, value));
}

/** The identity of an object that is known to be no other constant's. */
export function newReference(): Term {
  return newConstant('reference', count);
}

export const TRUE = constant(true);
export const FALSE = constant(false);
export const ZERO = constant(0);
export const ONE = constant(1);

export const isConstant = (term: Term): boolean => term.operation === 'constant';

/** An operation as it stands. Those that `formulas.ts` has a function for are simplified there. */
export function operate(operation: Operation, ...operands: Term[]): Term {
  const open = operands.filter((it) => !isConstant(it));
  if (open.length === 0)
    return constant(
      compute(
        operation,
        operands.map((it) => it.value!),
      ),
    );
  const youngest = open.reduce((a, b) => (a.id > b.id ? a : b));
  const isCommutative = operation === 'add' || operation === 'multiply' || operation === 'equal';
  if (isCommutative) operands.sort((a, b) => a.id - b.id);
  const key = `${operation} ${operands.map(({ id }) => id).join(' ')}`;
  const sort = MEANINGS[operation].sort ?? operands.at(-1)!.sort;
  const siblings = cached(builtOn, youngest, () => new Map<string, Term>());
  return cached(siblings, key, () => ({ id: count++, sort, operation, operands }));
}

/** Some terms and all that they are made of, each after its operands. */
export function partsOf(terms: readonly Term[]): Term[] {
  const parts = new Set(terms);
  for (const part of parts) for (const operand of part.operands) parts.add(operand);
  return [...parts].sort((a, b) => a.id - b.id);
}
