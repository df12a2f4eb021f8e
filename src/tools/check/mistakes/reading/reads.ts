import type TS from 'typescript';
import { isReference } from '../../../source/syntax/bindings';
import type { Compiler } from '../../../source/syntax/compiler';
import { dottedName, isAccess, wrapperOf } from '../../../source/syntax/expressions';
import { SKIP, walk } from '../../../source/syntax/walk';
import { type Path, referenceAt, type Scope, startsWith } from './paths';

/** One look that a predicate takes at an object. */
export interface Read {
  /** The way from the object to what is used. */
  readonly keys: Path;
  /** A property's value; all that is in it, by a method or a loop; or the object itself, handed on or compared. */
  readonly use: 'property' | 'contents' | 'argument' | 'identity';
}

const BY_VALUE = /^[<>]=?$/;
const BY_IDENTITY = /(?:^Object\.is|\.(?:includes|has|get|indexOf|lastIndexOf))$/;

/** How a predicate uses the value at a path. */
export function readsUnder(ts: Compiler, scope: Scope, start: Path): Read[] {
  const reads: Read[] = [];
  if (!scope.code) return reads;
  walk(scope.code.body!, (node) => {
    const isRead = isAccess(ts, node) || (ts.isIdentifier(node) && isReference(ts, node));
    const path = isRead && referenceAt(ts, scope, node)?.path;
    if (!path || !startsWith(path, start)) return undefined;
    const read = readAt(ts, wrapperOf(ts, node), path.slice(start.length));
    if (read) reads.push(read);
    return SKIP;
  });
  return reads;
}

function readAt(ts: Compiler, node: TS.Node, keys: Path): Read | undefined {
  const { parent } = node;
  // What a constant is given is read where the constant is.
  if (ts.isVariableDeclaration(parent)) return undefined;
  if (ts.isCallExpression(parent) && parent.expression === node) {
    return keys.length > 0 ? { keys: keys.slice(0, -1), use: 'contents' } : undefined;
  }
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isForOfStatement(parent))
    return { keys, use: 'contents' };
  if (keys.length > 0) return { keys, use: 'property' };
  // `old < self.due` asks a Date for its time.
  if (ts.isBinaryExpression(parent) && BY_VALUE.test(parent.operatorToken.getText())) return { keys, use: 'contents' };
  const isHandedOn = ts.isCallExpression(parent) && !BY_IDENTITY.test(dottedName(ts, parent.expression) ?? '');
  return { keys, use: isHandedOn ? 'argument' : 'identity' };
}
