import type TS from 'typescript';
import { isStaticMember, nameOf } from '../syntax/declarations';
import type { Reader } from '../tracing/reader';
import { originOf } from '../tracing/values';

/** Identifies a property, whichever constant a computed name is spelled with. */
export function propertyKey(reader: Reader, name: TS.PropertyName): string {
  const { ts } = reader;
  const origin = ts.isComputedPropertyName(name) ? originOf(reader, name.expression) : undefined;
  if (!origin) return nameOf(ts, name);
  if (ts.isStringLiteralLike(origin) || ts.isNumericLiteral(origin)) return origin.text;
  const isSharedSymbol = ts.isCallExpression(origin) && origin.expression.getText() === 'Symbol.for';
  if (isSharedSymbol) return `[${origin.getText().replace(/["`]/g, "'")}]`;
  return origin.parent === name ? nameOf(ts, name) : `[${origin.getSourceFile().fileName}:${origin.pos}]`;
}

/** What a member shares with those that it overrides; undefined if it cannot override. */
export function memberKey(reader: Reader, member: TS.ClassElement): string | undefined {
  if (!member.name || reader.ts.isPrivateIdentifier(member.name)) return undefined;
  return (isStaticMember(reader.ts, member) ? 'static ' : '') + propertyKey(reader, member.name);
}
