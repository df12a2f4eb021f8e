import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { wrapperOf } from '../../source/syntax/expressions';

/** Whether `(v = node)` can stand in a node's place and mean the same. */
export function canBeWrapped(ts: Compiler, node: TS.Node): boolean {
  const { parent } = node;
  const continuesChain =
    ts.isOptionalChain(node) &&
    ts.isOptionalChain(parent) &&
    parent.expression === node &&
    !(parent as TS.CallChain).questionDotToken;
  return (
    !continuesChain &&
    !ts.isShorthandPropertyAssignment(parent) &&
    !isCallee(ts, node) &&
    !ts.isDeleteExpression(wrapperOf(ts, node).parent)
  );
}

export function isCallee(ts: Compiler, node: TS.Node): boolean {
  const outer = wrapperOf(ts, node);
  const { parent } = outer;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === outer;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === outer;
}
