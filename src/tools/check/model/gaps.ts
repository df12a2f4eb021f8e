import type TS from 'typescript';
import type { Gap } from '../logic/terms';
import type { Arguments } from '../state/records';
import type { Run } from '../state/run';
import { unknownOf, type Value } from '../state/values';

const MAX_QUOTED = 50;

/** A node's code, short enough for a sentence. */
export function quoted(node: TS.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `\`${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED - 1)}…` : text}\``;
}

export const gapAt = (node: TS.Node): Gap => ({ node, what: quoted(node) });

export const operandsOf = ({ values, rest }: Arguments): Value[] => (rest ? [...values, [rest]] : [...values]);

/** The result of an operator, or of `new`, that is not modelled and may run any code. */
export function unknownResult(run: Run, node: TS.Node, operands: readonly Value[]): Value {
  run.runUnknownCode(gapAt(node), operands);
  return harmlessResult(run, node);
}

/** The result of code that is not followed, by its declared type. */
export function doubtfulResult(run: Run, node: TS.Node): Value {
  const { types } = run.world;
  const shape = run.ts.isCallExpression(node) ? types.returnedBy(node) : types.of(node);
  return unknownOf(run.approximation.doubted(shape), gapAt(node));
}

/** Any value of the type of an expression that is no name or property, and so is not narrowed. */
export function harmlessResult(run: Run, node: TS.Node): Value {
  return unknownOf(run.world.types.of(node), gapAt(node));
}
