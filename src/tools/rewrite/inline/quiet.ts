// A quiet predicate is cheap and runs none of the user's code, so nobody can tell when or how often it is asked. A member
// asks it before looking at any setting, and leaves the rest to the library if the answer is no.
import type TS from 'typescript';
import { declarationsOf, isConstant } from '../../source/syntax/bindings';
import { soleResult } from '../../source/syntax/declarations';
import { dottedName, isEffect, unwrapped } from '../../source/syntax/expressions';
import type { Reader } from '../../source/tracing/reader';

const QUIET_GUARDS = /^guards\.(notNull|positive|nonNegative|integer|finite|between|oneOf)$/;
const QUIET_GLOBALS = /^(Number\.is\w+|Array\.isArray|Math\.(?!random$)[a-z]\w+)$/;
const MAX_DEPTH = 20;

export const isQuietGuard = (path: string): boolean => QUIET_GUARDS.test(path);

/**
 * The code that asks an arrow function, if that is quiet: its very condition, on `args`, or else `call`, where the
 * condition has names that may mean something else in the member.
 */
export function quietCode(
  { ts }: Reader,
  predicate: TS.ArrowFunction,
  args: readonly string[],
  call: string,
): string | undefined {
  const { parameters, body } = predicate;
  const isPlain = !predicate.modifiers && parameters.every((it) => ts.isIdentifier(it.name) && !it.initializer);
  const result = isPlain && (!ts.isBlock(body) || body.statements.length === 1) && soleResult(ts, body);
  if (!result) return undefined;
  let isQuiet = true;
  let hasOuterNames = false;

  const codeOf = (expression: TS.Expression, depth: number): string => {
    const node = unwrapped(ts, expression);
    const inner = (operand: TS.Expression): string => codeOf(operand, depth + 1);
    const { NullKeyword, TrueKeyword, FalseKeyword, InKeyword, InstanceOfKeyword } = ts.SyntaxKind;
    if (depth > MAX_DEPTH || isEffect(ts, node)) {
      isQuiet = false;
    } else if (ts.isStringLiteralLike(node)) {
      return JSON.stringify(node.text);
    } else if (
      ts.isNumericLiteral(node) ||
      ts.isBigIntLiteral(node) ||
      [NullKeyword, TrueKeyword, FalseKeyword].includes(node.kind)
    ) {
      return node.getText();
    } else if (ts.isIdentifier(node)) {
      const [declaration] = declarationsOf(ts, node);
      const position = parameters.indexOf(declaration as TS.ParameterDeclaration);
      if (position >= 0) return args[position]!;
      if (!declaration && node.text === 'undefined') return '(void 0)';
      isQuiet &&= !!declaration && (ts.isImportSpecifier(declaration) || isConstant(ts, declaration));
      hasOuterNames = true;
    } else if (ts.isPrefixUnaryExpression(node)) {
      return `(${ts.tokenToString(node.operator)}${inner(node.operand)})`;
    } else if (ts.isTypeOfExpression(node)) {
      return `(typeof ${inner(node.expression)})`;
    } else if (ts.isBinaryExpression(node) && ![InKeyword, InstanceOfKeyword].includes(node.operatorToken.kind)) {
      return `(${inner(node.left)} ${node.operatorToken.getText()} ${inner(node.right)})`;
    } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      const owner = node.expression.expression;
      const isGlobal = ts.isIdentifier(owner) && declarationsOf(ts, owner).length === 0;
      isQuiet &&= isGlobal && QUIET_GLOBALS.test(dottedName(ts, node.expression) ?? '');
      hasOuterNames = true;
      node.arguments.forEach(inner);
    } else {
      isQuiet = false;
    }
    return '';
  };
  const condition = codeOf(result, 0);
  return isQuiet ? (hasOuterNames ? call : condition) : undefined;
}
