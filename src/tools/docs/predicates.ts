import type TS from 'typescript';
import * as guards from '../../guards';
import { describe, descriptionOf } from '../../violations/problems';
import { bodyOf, soleResult } from '../source/syntax/declarations';
import { COMBINATORS } from '../source/tracing/library';
import type { Reader } from '../source/tracing/reader';
import { apiPathOf, originOf } from '../source/tracing/values';

/** A node as one line of code, without comments. */
export function codeOf({ ts }: Reader, node: TS.Node): string {
  const printed = ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return printed.replace(/\s*\n\s*/g, ' ');
}

/** A predicate as a violation shows it: the expression that it returns, or else its name. */
export function predicateText(reader: Reader, predicate: TS.Node): string {
  const { ts } = reader;
  const body = bodyOf(ts, originOf(reader, predicate));
  if (!body) return codeOf(reader, predicate);
  return codeOf(reader, soleResult(ts, body) ?? (ts.isFunctionLike(predicate) ? body : predicate));
}

/** What a guard says that a value must do. The real guard is asked, so that the wording cannot differ. */
export function expectationOf(reader: Reader, predicate: TS.Node): string | undefined {
  const guard = guardOf(reader, predicate);
  return guard && descriptionOf(guard)?.expects;
}

const UNREADABLE = Symbol('unreadable');

function guardOf(reader: Reader, node: TS.Node): Function | undefined {
  const origin = originOf(reader, node);
  const call = origin && reader.ts.isCallExpression(origin) ? origin : undefined;
  const name = /^guards\.(\w+)$/.exec(apiPathOf(reader, call?.expression ?? node) ?? '')?.[1];
  const exported = name === undefined ? undefined : (guards as Record<string, Function>)[name];
  if (!exported || !call) return exported;

  const args = call.arguments.map((argument) => standIn(reader, name!, argument));
  try {
    if (!args.includes(UNREADABLE)) return exported(...args) as Function;
  } catch {
    // The guard will refuse these arguments when the program runs. Until then they are shown as written.
  }
  return described(`satisfy ${codeOf(reader, call)}`);
}

/** A value for which a guard describes itself as it would for the real argument. */
function standIn(reader: Reader, guard: string, argument: TS.Expression): unknown {
  if (guard === 'schema') return { '~standard': { validate: () => ({}) } };
  if (guard === 'instanceOf') {
    return Object.defineProperty(class {}, 'name', { value: argument.getText().split('.').at(-1) });
  }
  if (!COMBINATORS.includes(guard)) return constantOf(reader, argument);
  if (reader.ts.isSpreadElement(argument)) return UNREADABLE;
  return guardOf(reader, argument) ?? described(`satisfy ${predicateText(reader, argument)}`);
}

function described(expects: string): Function {
  return describe(() => true, { expects });
}

/** The value of a literal, or of a constant that holds one; a symbol if it cannot be read. */
export function constantOf(reader: Reader, expression: TS.Node): unknown {
  const { ts } = reader;
  const node = originOf(reader, expression);
  if (!node) return UNREADABLE;
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isRegularExpressionLiteral(node)) {
    const end = node.text.lastIndexOf('/');
    return new RegExp(node.text.slice(1, end), node.text.slice(end + 1));
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = constantOf(reader, node.operand);
    return typeof operand === 'number' || typeof operand === 'bigint' ? -operand : UNREADABLE;
  }
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  return node.kind === ts.SyntaxKind.FalseKeyword ? false : UNREADABLE;
}
