import type TS from 'typescript';
import { capturesOld } from '../../../clauses/clause';
import { documentClause } from '../../source/contracts/documented';
import type { CallContract } from '../../source/contracts/in-force';
import type { ClauseInForce } from '../../source/contracts/parts';
import { cached } from '../../source/syntax/collections';
import type { Reader } from '../../source/tracing/reader';
import { originOf } from '../../source/tracing/values';

/** One predicate of a clause. `requires.args` has one for each argument. */
export interface Check {
  readonly clause: ClauseInForce;
  /** Undefined for `late` and `once`, and where it cannot be read. */
  readonly predicate: TS.Node | undefined;
  /** What takes the value of `old`. */
  readonly capture: TS.Node | undefined;
  /** The argument that it is about, in `requires.args`. */
  readonly position: number | undefined;
  readonly condition: string;
}

const known = new WeakMap<ClauseInForce, Map<unknown, Check[]>>();

export function checksOf(
  reader: Reader,
  clauses: readonly ClauseInForce[],
  parameters: readonly TS.ParameterDeclaration[],
): Check[] {
  return clauses.flatMap((clause) =>
    cached(
      cached(known, clause, () => new Map()),
      parameters[0],
      () => readChecks(reader, clause, parameters),
    ),
  );
}

/** The preconditions that a refused call is reported with, in the order in which they are asked. */
export function preconditionsOf(reader: Reader, { alternatives, binding, parameters }: CallContract): Check[] {
  const [nearest = [], ...further] = alternatives;
  const local = binding.filter(({ form }) => form === 'late' || form === 'once');
  return checksOf(reader, [...local, ...nearest, ...further.flat().filter(({ always }) => always)], parameters);
}

function readChecks(reader: Reader, clause: ClauseInForce, parameters: readonly TS.ParameterDeclaration[]): Check[] {
  const { ts } = reader;
  const [first, second] = clause.call?.arguments ?? [];
  const conditions = documentClause(reader, clause, parameters).map(({ condition }) => condition);
  const check = (predicate: TS.Node | undefined, index = 0, position?: number): Check => ({
    clause,
    predicate,
    capture: capturesOld(clause.form) ? first : undefined,
    position,
    condition: conditions[index]!,
  });
  if (clause.form !== 'requires.args') return [check(capturesOld(clause.form) ? second : first)];
  const list = first && originOf(reader, first);
  if (!list || !ts.isArrayLiteralExpression(list) || list.elements.some(ts.isSpreadElement)) return [check(undefined)];
  const stated = [...list.elements.entries()].filter(([, element]) => !['', 'undefined'].includes(element.getText()));
  return stated.map(([position, element], index) => check(element, index, position));
}
