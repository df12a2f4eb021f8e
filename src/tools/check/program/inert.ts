// Tells a callback that changes nothing, so that `items.some((it) => it > 0)` does not count as code that may do anything.
import type TS from 'typescript';
import { declarationsOf } from '../../source/syntax/bindings';
import { dottedName, isEffect } from '../../source/syntax/expressions';
import { contains } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { type Alternative, isCollection } from './shapes';
import type { Survey } from './survey';

/** The methods of arrays, `Map`s and `Set`s that only read. */
export const READING_METHODS: ReadonlySet<string> = new Set([
  ...['at', 'concat', 'entries', 'every', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex', 'flat'],
  ...['flatMap', 'forEach', 'get', 'has', 'includes', 'indexOf', 'keys', 'lastIndexOf', 'map', 'reduce'],
  ...['reduceRight', 'slice', 'some', 'toReversed', 'toSorted', 'toSpliced', 'values', 'with'],
]);

/** The name of a global, or of a property of one: `Math.min`. */
export function globalName({ ts }: Reader, node: TS.Node): string | undefined {
  const name = dottedName(ts, node);
  while (ts.isPropertyAccessExpression(node)) node = node.expression;
  return ts.isIdentifier(node) && declarationsOf(ts, node).length === 0 ? name : undefined;
}

/** Whether a function is written in place, assigns nothing, throws nothing itself, and calls only built-ins that read. */
export function isInert({ reader, types, lookAlikes }: Survey, node: TS.Node): node is TS.ArrowFunction {
  const { ts } = reader;
  const isBuiltIn = (it: Alternative): boolean => it.kind !== 'object' || isCollection(it);
  const isReadingCall = ({ expression: callee, arguments: args }: TS.CallExpression): boolean => {
    const takesOnlyData = args.every((it) => ts.isArrowFunction(it) || types.of(it).every(isBuiltIn));
    if (/^(?:Math|Number)\.(?!random)\w+$/.test(globalName(reader, callee) ?? '')) return takesOnlyData;
    if (!ts.isPropertyAccessExpression(callee) || !takesOnlyData) return false;
    const receivers = types.of(callee.expression);
    return (
      receivers.every(isBuiltIn) &&
      (READING_METHODS.has(callee.name.text) || receivers.every(({ kind }) => kind !== 'object'))
    );
  };
  const mayRunGetter = (owner: TS.Node, key: string): boolean =>
    types.of(owner).some((it) => it.kind === 'object' && lookAlikes.mayHaveAccessor(it, key));
  const mayAct = (it: TS.Node): boolean => {
    if (ts.isCallExpression(it)) return !isReadingCall(it);
    if (ts.isPropertyAccessExpression(it))
      return !types.isPlainProperty(it) || mayRunGetter(it.expression, it.name.text);
    if (ts.isElementAccessExpression(it)) return !types.of(it.expression).every(isBuiltIn);
    if (ts.isObjectBindingPattern(it)) {
      const isOfRecords = types.of(it).every((shape) => shape.kind !== 'object' || shape.form === 'record');
      return !isOfRecords || it.elements.some((part) => mayRunGetter(it, (part.propertyName ?? part.name).getText()));
    }
    const runsCode =
      ts.isNewExpression(it) || ts.isTaggedTemplateExpression(it) || ts.isForOfStatement(it) || ts.isSpreadElement(it);
    return runsCode || isEffect(ts, it) || ts.isThrowStatement(it);
  };
  return ts.isArrowFunction(node) && !node.modifiers && !contains(node, mayAct);
}
