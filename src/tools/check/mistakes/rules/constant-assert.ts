import type TS from 'typescript';
import type { FileView } from '../../../source/project';
import { soleResult } from '../../../source/syntax/declarations';
import { unwrapped } from '../../../source/syntax/expressions';
import { apiPathOf } from '../../../source/tracing/values';
import { codeOf } from '../../../source/tracing/written';
import { type Fix, replace } from '../fixes/edits';
import { callsIn, targetAround } from '../reading/contracts';
import { alwaysIs } from '../reading/types';
import type { Mistake, Rule } from '../rule';

export const constantAssert: Rule = {
  name: 'constant-assert',
  finds: 'an assert of a function, a promise or a literal, which cannot fail',
  find: (view) =>
    callsIn(view).flatMap((call) => (apiPathOf(view, call.expression) === 'assert' ? inAssert(view, call) : [])),
};

function inAssert(view: FileView, call: TS.CallExpression): Mistake[] {
  const [node] = call.arguments;
  const fault = node && faultOf(view, unwrapped(view.ts, node));
  if (!fault) return [];
  const reason = `This assert cannot fail, as ${fault.why}`;
  return [
    {
      node,
      target: targetAround(view, call),
      kind: 'assert',
      condition: codeOf(view, node),
      reason,
      fixes: fault.fixes ?? [],
    },
  ];
}

function faultOf(view: FileView, node: TS.Expression): { why: string; fixes?: Fix[] } | undefined {
  const { ts } = view;
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
    const result =
      ts.isArrowFunction(node) && node.parameters.length === 0 && !node.modifiers && soleResult(ts, node.body);
    const fixes = result
      ? [{ description: 'Assert the condition itself.', edits: [replace(node, result.getText())] }]
      : [];
    return { why: 'it is given a function and does not call it. Write the condition itself.', fixes };
  }
  const hasText = ts.isTemplateExpression(node)
    ? [node.head, ...node.templateSpans.map(({ literal }) => literal)].some(({ text }) => text !== '')
    : ts.isStringLiteralLike(node) && node.text !== '';
  if (hasText) return { why: 'it is given only a message. Put the condition before that.' };
  const isObject =
    ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isRegularExpressionLiteral(node);
  if (isObject || node.kind === ts.SyntaxKind.TrueKeyword || (ts.isNumericLiteral(node) && Number(node.text) !== 0))
    return { why: 'this literal counts as true. Write a condition.' };
  // Asking for types is slow, and an operator gives neither a function nor a promise.
  const mayBeEither = ts.isCallExpression(node) || ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const kind = mayBeEither ? alwaysIs(view, node) : undefined;
  if (kind === 'promise') return { why: 'a promise counts as true whatever it resolves to. Await it.' };
  return kind && { why: 'it is given a function and does not call it. Call it.' };
}
