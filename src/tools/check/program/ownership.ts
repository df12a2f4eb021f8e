// Tells the code that keeps a collection to its field from code that lets it out.
import type TS from 'typescript';
import { dottedName, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import type { Reader } from '../../source/tracing/reader';
import { globalName } from './inert';
import type { DeclaredTypes } from './types';

/** These return their collection, so it leaks unless the result is dropped. */
const RETURNS_RECEIVER = new Set(['set', 'add', 'sort', 'reverse', 'fill', 'copyWithin', 'valueOf']);
/** These pass their collection to a callback, as its third argument or, for `reduce`, its fourth. */
const SHOWS_RECEIVER = /^(?:every|some|find\w*|filter|map|flatMap|forEach|reduce\w*)$/;

/** Whether a use of a field leaves the collection in it where it is, and shows it to no one. */
export function keepsCollection(types: DeclaredTypes, use: TS.Node): boolean {
  const { ts } = types.reader;
  const whole = wrapperOf(ts, use);
  const { parent } = whole;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    return parent.left === whole && ts.isExpressionStatement(parent.parent) && isNewCollection(types, parent.right);
  }
  if (ts.isPropertyAccessExpression(parent)) {
    if (SHOWS_RECEIVER.test(parent.name.text)) return ignoresCollection(types.reader, parent);
    return !RETURNS_RECEIVER.has(parent.name.text) || ts.isExpressionStatement(parent.parent.parent);
  }
  if (ts.isElementAccessExpression(parent) || ts.isForOfStatement(parent)) return parent.expression === whole;
  return ts.isSpreadElement(parent);
}

/** Whether the callback that a method is given is sure to take no notice of the collection. */
function ignoresCollection(reader: Reader, { name, parent: call }: TS.PropertyAccessExpression): boolean {
  const { ts } = reader;
  const [callback] = ts.isCallExpression(call) ? call.arguments : [];
  if (!callback || !ts.isArrowFunction(callback)) return !!callback && !!globalName(reader, callback);
  const position = name.text.startsWith('reduce') ? 3 : 2;
  return callback.parameters.length <= position && !callback.parameters.some((it) => it.dotDotDotToken);
}

export function isNewCollection(types: DeclaredTypes, node: TS.Expression): boolean {
  const { ts } = types.reader;
  const made = unwrapped(ts, node);
  if (ts.isArrayLiteralExpression(made)) return true;
  if (ts.isNewExpression(made)) return /^(?:Array|Map|Set)$/.test(dottedName(ts, made.expression) ?? '');
  if (!ts.isCallExpression(made) || !ts.isPropertyAccessExpression(made.expression)) return false;
  const { expression: receiver, name } = made.expression;
  if (name.text === 'fill') return isNewCollection(types, receiver);
  const isCopy = ['filter', 'map', 'slice', 'concat'].includes(name.text);
  const isOnArray = (): boolean => types.of(receiver).every((it) => it.kind === 'object' && it.form === 'array');
  return dottedName(ts, made.expression) === 'Array.from' || (isCopy && isOnArray());
}
