// Recognises the notes that an earlier build has added, as in a library that is built before the application.
import type TS from 'typescript';
import type { CallNote } from '../../../clauses/notes';
import type { Compiler } from '../syntax/compiler';
import { nameOf } from '../syntax/declarations';
import { unwrapped } from '../syntax/expressions';

/** Whether an object literal has one of a note's fields. */
export function hasField(ts: Compiler, note: TS.ObjectLiteralExpression, field: keyof CallNote): boolean {
  return note.properties.some(({ name }) => name && nameOf(ts, name) === field);
}

/** The note at the end of a call to the library. An `assert` has it in `answer ||= [note]`, however that is compiled. */
export function noteOf(ts: Compiler, call: TS.CallExpression): TS.ObjectLiteralExpression | undefined {
  let node = call.arguments.length > 1 ? unwrapped(ts, call.arguments.at(-1)!) : undefined;
  while (node && ts.isBinaryExpression(node)) node = unwrapped(ts, node.right);
  if (node && ts.isArrayLiteralExpression(node)) node = node.elements[0];
  return node && ts.isObjectLiteralExpression(node) && hasField(ts, node, 'proviso') ? node : undefined;
}

/** Of `decorator.noted(…)`, the decorator. */
export function notedDecorator(ts: Compiler, expression: TS.Expression): TS.Expression | undefined {
  const node = unwrapped(ts, expression);
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'noted'
    ? callee.expression
    : undefined;
}
