// What each operation means. JavaScript itself says, so folding and evaluating cannot differ from a real run.

/** What a term stands for. A reference is the identity of an object. */
export type Sort = 'boolean' | 'number' | 'string' | 'reference';

/** The value of a term. References are numbered. */
export type Plain = boolean | number | string;

interface Meaning {
  /** Undefined where it is that of the last operand. */
  readonly sort: Sort | undefined;
  readonly apply: (...operands: never[]) => Plain;
}

const giving = (sort: Sort | undefined, apply: Meaning['apply']): Meaning => ({ sort, apply });

export const MEANINGS = {
  not: giving('boolean', (a: boolean) => !a),
  and: giving('boolean', (...all: boolean[]) => all.every(Boolean)),
  /** Its operand, kept in one piece within an `and`. */
  group: giving('boolean', (a: boolean) => a),
  choose: giving(undefined, (test: boolean, a: Plain, b: Plain) => (test ? a : b)),
  equal: giving('boolean', (a: Plain, b: Plain) => a === b),
  less: giving('boolean', (a: number, b: number) => a < b),
  atMost: giving('boolean', (a: number, b: number) => a <= b),
  isNaN: giving('boolean', Number.isNaN),
  isFinite: giving('boolean', Number.isFinite),
  isInteger: giving('boolean', Number.isInteger),
  add: giving('number', (a: number, b: number) => a + b),
  subtract: giving('number', (a: number, b: number) => a - b),
  multiply: giving('number', (a: number, b: number) => a * b),
  divide: giving('number', (a: number, b: number) => a / b),
  remainder: giving('number', (a: number, b: number) => a % b),
  negate: giving('number', (a: number) => -a),
  abs: giving('number', Math.abs),
  floor: giving('number', Math.floor),
  round: giving('number', Math.round),
  min: giving('number', Math.min),
  max: giving('number', Math.max),
  length: giving('number', (text: string) => text.length),
  trim: giving('string', (text: string) => text.trim()),
  concat: giving('string', (a: string, b: string) => a + b),
} as const;

export type Operation = keyof typeof MEANINGS;

/** The result of an operation on plain values. */
export function compute(operation: Operation, operands: readonly Plain[]): Plain {
  return MEANINGS[operation].apply(...(operands as never[]));
}
