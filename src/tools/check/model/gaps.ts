import type TS from 'typescript';
import type { Gap } from '../logic/terms';
import { globalName } from '../program/inert';
import { orNullish } from '../program/shapes';
import type { Run } from '../state/run';
import { unknownOf, type Value } from '../state/values';

const MAX_QUOTED = 50;

/** A node's code, short enough for a sentence. */
export function quoted(node: TS.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `\`${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED - 1)}…` : text}\``;
}

export const gapAt = (node: TS.Node): Gap => ({ node, what: quoted(node) });

/** The result of an expression that is not modelled, and may run any code. */
export function unknownResult(run: Run, node: TS.Node, operands: readonly Value[]): Value {
  run.runUnknownCode(gapAt(node), operands);
  return run.ts.isCallExpression(node) && !isOfPlatform(run, node)
    ? doubtfulResult(run, node)
    : run.unknownAt(node, quoted(node));
}

/** `JSON.stringify` is declared to give a string, and may not. */
function isOfPlatform(run: Run, { expression }: TS.CallExpression): boolean {
  const name = globalName(run.world.reader, expression);
  return name !== undefined && name !== 'JSON.stringify';
}

/** A value of an expression's type. A proof allows for null and undefined too, which is what contracts are to catch. */
export function doubtfulResult(run: Run, node: TS.Node): Value {
  const shape = run.world.types.of(node);
  return unknownOf(run.isSearch ? shape : orNullish(shape), gapAt(node));
}

/** The result of one that changes nothing. It may hold or be any of the operands. */
export function harmlessResult(run: Run, node: TS.Node, operands: readonly Value[] = []): Value {
  for (const operand of operands) run.heap.identities.expose(operand);
  return run.unknownAt(node, quoted(node));
}
