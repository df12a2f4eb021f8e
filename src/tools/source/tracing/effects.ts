import type TS from 'typescript';
import { isForm } from './marks';
import { evaluates, isEffect, unwrapped } from '../syntax/nodes';
import { loadedSpecifier } from './values';
import type { Stripping } from '../../rewrite/strip/stripping';

const HARMLESS_GLOBALS = /^(?:Set|Map|WeakSet|WeakMap|RegExp|Symbol|Object\.freeze|Math\.\w+)$/;
const HARMLESS_EXPORTS = /^(?:guards\..*|interfaceContract|obeys|withContract|defined|validate)$/;

/** Whether a program would run the same without evaluating a node. Reading a property counts as harmless. */
export function isHarmless(stripping: Stripping, root: TS.Node): boolean {
  const { ts, view } = stripping;
  if (loadedSpecifier(ts, unwrapped(ts, root as TS.Expression))) return true;
  if (/[#@]__PURE__/.test(root.getFullText().slice(0, root.getLeadingTriviaWidth()))) return true;
  return !evaluates(ts, root, (node) => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const callee = view.api.of(node.expression);
      if (callee.kind === 'api') return !isForm(callee.path) && !HARMLESS_EXPORTS.test(callee.path);
      if (callee.kind !== 'foreign' || !HARMLESS_GLOBALS.test(node.expression.getText()))
        return !loadedSpecifier(ts, node);
      // Given anything but a literal, these could drain an iterator or freeze an object that others use.
      return (
        !node.expression.getText().startsWith('Math.') && !!node.arguments?.some((it) => !isLiteral(stripping, it))
      );
    }
    const runsOtherCode =
      ts.isTaggedTemplateExpression(node) ||
      ts.isSpreadElement(node) ||
      ts.isDecorator(node) ||
      ts.isClassStaticBlockDeclaration(node);
    return runsOtherCode || isEffect(ts, node);
  });
}

function isLiteral({ ts }: Stripping, argument: TS.Expression): boolean {
  const node = unwrapped(ts, argument);
  return ts.isLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}
