// Whether a declaration is for the users of a module.
import type TS from 'typescript';
import { hasModifier } from '../source/syntax/declarations';
import { exportsOf } from '../source/syntax/exports';
import { propertyValue } from '../source/syntax/expressions';
import type { Reader } from '../source/tracing/reader';
import { originOf } from '../source/tracing/values';
import { isTaggedHidden } from './comments';

/** Whether a member is neither private nor protected, by its name, modifiers or JSDoc. */
export function isPublic({ ts }: Reader, member: TS.Node): boolean {
  const { name } = member as TS.NamedDeclaration;
  if (name && ts.isPrivateIdentifier(name)) return false;
  return !hasModifier(ts, member, ts.ModifierFlags.NonPublicAccessibilityModifier) && !isTaggedHidden(ts, member);
}

/** Whether its file exports a class or function, on its own or in a namespace, object or class. */
export function isExported(reader: Reader, subject: TS.Node): boolean {
  const { ts } = reader;
  const exported = exportedValues(reader, subject.getSourceFile());
  let isReached = false;
  for (let node = subject; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) || !isPublic(reader, node)) return false;
    if (ts.isModuleBlock(node.parent) && !hasModifier(ts, node, ts.ModifierFlags.Export)) return false;
    isReached ||= exported.has(node);
  }
  return isReached;
}

function exportedValues(reader: Reader, source: TS.SourceFile): Set<TS.Node> {
  const { ts } = reader;
  const values = new Set(exportsOf(ts, source).nodes);
  // The loop also visits what is added during it.
  for (const node of values) {
    const properties = ts.isObjectLiteralExpression(node) ? node.properties.map((it) => propertyValue(ts, it)) : [];
    for (const value of [originOf(reader, node), ...properties]) if (value) values.add(value);
  }
  return values;
}
