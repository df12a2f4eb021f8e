import type TS from 'typescript';
import type { Compiler } from './compiler';
import { referencesIn } from './bindings';
import { isWritten, unwrapped, wrapperOf } from './nodes';

const ALTERS_RECEIVER = /^(?:push|pop|shift|unshift|splice|fill|copyWithin)$/;
const ALTERS_ARGUMENT = /^(?:Object|Reflect)\.(?:assign|set|definePropert(?:y|ies)|deleteProperty)$/;

/** Whether a variable starts as an object or array literal that its file visibly changes, at any depth. */
export function isAlteredLiteral(ts: Compiler, variable: TS.VariableDeclaration): boolean {
  const value = variable.initializer && unwrapped(ts, variable.initializer);
  if (!value || !(ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value))) return false;
  const uses = referencesIn(ts, variable.getSourceFile()).get(variable) ?? [];
  return uses.some((use) => isAltered(ts, use));
}

function isAltered(ts: Compiler, use: TS.Node): boolean {
  const node = wrapperOf(ts, use);
  const { parent } = node;
  if (ts.isCallExpression(parent)) {
    if (parent.expression === node) return ts.isPropertyAccessExpression(use) && ALTERS_RECEIVER.test(use.name.text);
    return parent.arguments[0] === node && ALTERS_ARGUMENT.test(parent.expression.getText());
  }
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  if (!isAccess || parent.expression !== node) return ts.isDeleteExpression(parent);
  return isWritten(ts, parent) || isAltered(ts, parent);
}
