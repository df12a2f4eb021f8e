import type TS from 'typescript';
import { isReference } from '../../source/syntax/bindings';
import { SKIP, walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { originOf } from '../../source/tracing/values';
import { constantOf } from '../../source/tracing/written';

/** The numbers that some code is written with, also by way of constants. They are likely to be its limits. */
export function numbersIn(reader: Reader, code: readonly TS.Node[]): number[] {
  const { ts } = reader;
  const numbers = new Set<number>();
  const places = new Set(code);
  for (const place of places) {
    walk(place, (node) => {
      const value =
        ts.isNumericLiteral(node) || ts.isPrefixUnaryExpression(node) ? constantOf(reader, node) : undefined;
      if (typeof value === 'number' && Number.isFinite(value)) numbers.add(value);
      const origin = ts.isIdentifier(node) && isReference(ts, node) ? originOf(reader, node) : undefined;
      if (origin && ts.isExpression(origin) && !ts.isFunctionLike(origin)) places.add(origin);
      return typeof value === 'number' || ts.isTypeNode(node) ? SKIP : undefined;
    });
  }
  return [...numbers];
}
