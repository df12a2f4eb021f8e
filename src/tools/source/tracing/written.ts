// What is written at a place: its code, and its value where that is a literal.
import type TS from 'typescript';
import { bodyOf, soleResult } from '../syntax/declarations';
import type { Reader } from './reader';
import { originOf } from './values';

/** Stands for a value that cannot be told without running the program. */
export const UNREADABLE = Symbol('unreadable');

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
