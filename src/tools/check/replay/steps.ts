import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { WATCH } from './protocol';

/** Has each pass of a loop, and each function with a block for a body, count as a step. */
export function countingSteps(ts: Compiler): TS.TransformerFactory<TS.SourceFile> {
  return (context) => {
    const { factory } = context;
    const step = (): TS.Statement =>
      factory.createExpressionStatement(
        factory.createCallExpression(
          factory.createPropertyAccessExpression(factory.createIdentifier(WATCH), 'step'),
          undefined,
          [],
        ),
      );
    const visit = (node: TS.Node): TS.Node => {
      const inner = (child: TS.Node): TS.Node => {
        const visited = visit(child);
        if (ts.isIterationStatement(node, false) && child === node.statement)
          return factory.createBlock([step(), visited as TS.Statement]);
        const isBody = ts.isFunctionLike(node) && ts.isBlock(visited);
        return isBody ? factory.updateBlock(visited, [step(), ...visited.statements]) : visited;
      };
      return ts.visitEachChild(node, inner, context);
    };
    return (source) => visit(source) as TS.SourceFile;
  };
}
