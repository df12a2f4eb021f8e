import type TS from 'typescript';
import * as guards from '../../guards';
import { describe, descriptionOf } from '../../violations/problems';
import { bodyOf, soleResult } from '../source/syntax/nodes';
import type { Values } from '../source/tracing/values';

/** A node as one line of code, without comments. */
export function codeOf({ ts }: Values, node: TS.Node): string {
  const printed = ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return printed.replace(/\s*\n\s*/g, ' ');
}

/** A predicate as a violation shows it: the expression that it returns, or else its name. */
export function predicateText(values: Values, predicate: TS.Node): string {
  const { ts } = values;
  const body = bodyOf(ts, values.origin(predicate));
  if (!body) return codeOf(values, predicate);
  return codeOf(values, soleResult(ts, body) ?? (ts.isFunctionLike(predicate) ? body : predicate));
}

/** What a guard says that a value must do. The real guard is asked, so that the wording cannot differ. */
export function expectationOf(values: Values, predicate: TS.Node): string | undefined {
  const guard = guardOf(values, predicate);
  return guard && descriptionOf(guard)?.expects;
}

const UNREADABLE = Symbol('unreadable');

function guardOf(values: Values, node: TS.Node): Function | undefined {
  const origin = values.origin(node);
  const call = origin && values.ts.isCallExpression(origin) ? origin : undefined;
  const name = /^guards\.(\w+)$/.exec(values.apiPath(call?.expression ?? node) ?? '')?.[1];
  const exported = name === undefined ? undefined : (guards as Record<string, Function>)[name];
  if (!exported || !call) return exported;

  const args = call.arguments.map((argument) => standIn(values, name!, argument));
  try {
    if (!args.includes(UNREADABLE)) return exported(...args) as Function;
  } catch {
    // The guard will refuse these arguments when the program runs. Until then they are shown as written.
  }
  return described(`satisfy ${codeOf(values, call)}`);
}

/** A value for which a guard describes itself as it would for the real argument. */
function standIn(values: Values, guard: string, argument: TS.Expression): unknown {
  if (guard === 'schema') return { '~standard': { validate: () => ({}) } };
  if (guard === 'instanceOf') {
    return Object.defineProperty(class {}, 'name', { value: argument.getText().split('.').at(-1) });
  }
  if (!['each', 'optional', 'allOf', 'anyOf', 'not'].includes(guard)) return constantOf(values, argument);
  if (values.ts.isSpreadElement(argument)) return UNREADABLE;
  return guardOf(values, argument) ?? described(`satisfy ${predicateText(values, argument)}`);
}

function described(expects: string): Function {
  return describe(() => true, { expects });
}

/** The value of a literal, or of a constant that holds one; a symbol if it cannot be read. */
export function constantOf(values: Values, expression: TS.Node): unknown {
  const { ts } = values;
  const node = values.origin(expression);
  if (!node) return UNREADABLE;
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isRegularExpressionLiteral(node)) {
    const end = node.text.lastIndexOf('/');
    return new RegExp(node.text.slice(1, end), node.text.slice(end + 1));
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = constantOf(values, node.operand);
    return typeof operand === 'number' || typeof operand === 'bigint' ? -operand : UNREADABLE;
  }
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  return node.kind === ts.SyntaxKind.FalseKeyword ? false : UNREADABLE;
}
