// A quiet predicate is cheap, and calls only functions that are quiet too, so nobody can tell when or how often it is asked.
// A member asks it before looking at any setting, and leaves the rest to the library if the answer is no.
import type TS from 'typescript';
import { isInstalled } from '../../source/files/paths';
import { declarationsOf, globalName, isConstant } from '../../source/syntax/bindings';
import { FUNCTIONS } from '../../source/syntax/built-ins';
import { hasModifier, isStaticMember, membersNamed, positional, soleResult } from '../../source/syntax/declarations';
import { isEffect, unwrapped } from '../../source/syntax/expressions';
import { isHarmless } from '../../source/tracing/effects';
import type { Reader } from '../../source/tracing/reader';
import { declaresCollection, isPlainField } from '../../source/tracing/reads';
import { originOf } from '../../source/tracing/values';
import type { Predicate } from '../describe/inputs';
import type { Body } from './obstacles';

const QUIET_GUARDS = /^guards\.(notNull|positive|nonNegative|integer|finite|between|oneOf)$/;
const MAX_DEPTH = 20;

export const isQuietGuard = (path: string): boolean => QUIET_GUARDS.test(path);

/**
 * The code that asks an arrow function, if that is quiet: its very condition, on `args`, or else `call`, where the
 * condition has names that may mean something else in the member.
 */
export function quietCode(
  reader: Reader,
  member: Body,
  predicate: TS.ArrowFunction,
  args: readonly string[],
  call: string,
): string | undefined {
  const { ts } = reader;
  let isQuiet = true;
  let hasOuterNames = false;

  /** The code for what a function returns. */
  const codeOfResult = (fn: Predicate | undefined, inputs: readonly string[], depth: number): string => {
    const result = fn && plainResultOf(reader, fn);
    isQuiet &&= !!result;
    if (!isQuiet) return '';
    const passed = positional(fn!.parameters).map((parameter, at) => [parameter, inputs[at] || '(void 0)'] as const);
    return codeOf(result!, new Map(passed), depth);
  };

  /** `passed` has the code for each parameter of the function that the expression is in. */
  const codeOf = (expression: TS.Expression, passed: ReadonlyMap<TS.Node, string>, depth: number): string => {
    const node = unwrapped(ts, expression);
    const inner = (operand: TS.Expression): string => codeOf(operand, passed, depth + 1);
    const passedAs = (name: TS.Expression): string | undefined =>
      ts.isIdentifier(name) ? passed.get(declarationsOf(ts, name)[0]!) : undefined;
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
      if (passedAs(node)) return passedAs(node)!;
      if (!declaration && node.text === 'undefined') return '(void 0)';
      isQuiet &&= !!declaration && (ts.isImportSpecifier(declaration) || isConstant(ts, declaration));
      hasOuterNames = true;
    } else if (ts.isPropertyAccessExpression(node)) {
      const owner = passedAs(node.expression);
      isQuiet &&= owner ? isQuietRead(reader, member, owner, node.name.text) : isHarmless(reader, node);
      hasOuterNames = true;
    } else if (ts.isPrefixUnaryExpression(node)) {
      return `(${ts.tokenToString(node.operator)}${inner(node.operand)})`;
    } else if (ts.isTypeOfExpression(node)) {
      return `(typeof ${inner(node.expression)})`;
    } else if (ts.isBinaryExpression(node) && ![InKeyword, InstanceOfKeyword].includes(node.operatorToken.kind)) {
      return `(${inner(node.left)} ${node.operatorToken.getText()} ${inner(node.right)})`;
    } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      isQuiet &&= FUNCTIONS.get(globalName(ts, node.expression) ?? '')?.isDispensable === 'always';
      hasOuterNames = true;
      node.arguments.forEach(inner);
    } else if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) {
      codeOfResult(functionNamed(reader, node.expression), node.arguments.map(inner), depth + 1);
      hasOuterNames = true;
    } else {
      isQuiet = false;
    }
    return '';
  };
  const condition = codeOfResult(predicate, args, 0);
  return isQuiet ? (hasOuterNames ? call : condition) : undefined;
}

/** What a function returns, if it takes its arguments as they are and does nothing else. */
function plainResultOf({ ts }: Reader, fn: Predicate): TS.Expression | undefined {
  const { parameters, body, asteriskToken } = fn;
  if (!body || asteriskToken || hasModifier(ts, fn, ts.ModifierFlags.Async)) return undefined;
  const isPlain = parameters.every((it) => ts.isIdentifier(it.name) && !it.initializer && !it.dotDotDotToken);
  return isPlain && (!ts.isBlock(body) || body.statements.length === 1) ? soleResult(ts, body) : undefined;
}

/** The function of the project that a name always stands for. A method or a getter may be overridden, so none is followed. */
function functionNamed(reader: Reader, name: TS.Identifier): Predicate | undefined {
  const { ts } = reader;
  const origin = originOf(reader, name);
  if (!origin || isInstalled(origin.getSourceFile().fileName)) return undefined;
  if (ts.isFunctionDeclaration(origin)) return isConstant(ts, origin) ? origin : undefined;
  return ts.isArrowFunction(origin) || ts.isFunctionExpression(origin) ? origin : undefined;
}

/** A plain field of the object, or the size of a parameter that is declared as a collection. */
function isQuietRead(reader: Reader, member: Body, owner: string, name: string): boolean {
  const { ts } = reader;
  if (owner !== 'this') {
    const parameter = member.parameters.find((it) => it.name.getText() === owner);
    return /^(length|size)$/.test(name) && !!parameter && declaresCollection(reader, parameter);
  }
  const [field] = membersNamed(ts, member.parent as TS.ClassLikeDeclaration, name, isStaticMember(ts, member));
  return !!field && isPlainField(reader, field) && !ts.isAutoAccessorPropertyDeclaration(field);
}
