// Whether a body changes the object at a path, or puts another in its place.
import type TS from 'typescript';
import { linksOf } from '../../../source/contracts/ancestry';
import { chainOf } from '../../../source/contracts/bases';
import { METHODS } from '../../../source/syntax/built-ins';
import { bodyOf } from '../../../source/syntax/declarations';
import { isAccess } from '../../../source/syntax/expressions';
import { contains, walk } from '../../../source/syntax/walk';
import type { Reader } from '../../../source/tracing/reader';
import { type Change, changeAt, isCertain } from './changes';
import type { Contracted } from './contracts';
import { methodNamed } from './effects';
import { ANY_KEY, argumentsOfCall, keyOf, type Path, referenceAt, type Scope, startsWith } from './paths';

/** What a call changes inside the object at a path, as ways from that object. None if it may replace the object. */
export function changedInPlace(reader: Reader, { node }: Contracted, object: Path): Path[] {
  const changes = bodyOf(reader.ts, node) ? changesFrom(reader, node as TS.FunctionLikeDeclaration) : [];
  if (changes.some(({ change, path }) => change.kind === 'assignment' && startsWith(object, path))) return [];
  return changes
    .filter(({ change, path }) => startsWith(path, object) && isCertain(reader, change))
    .map(({ change, path }) => [
      ...path.slice(object.length),
      ...(METHODS.Array.get(change.method ?? '')?.writes === 'items' ? [ANY_KEY] : []),
    ]);
}

/** Whether another object may come to be at a path during a call. An argument stays the one that was passed. */
export function mayBeReplaced(reader: Reader, { owner }: Contracted, object: Path): boolean {
  const { ts } = reader;
  if (object[0] === 'args') return object.length > 2;
  if (!ts.isClassLike(owner) || object.length > 2) return true;
  const replaces = (node: TS.Node): boolean => {
    const change = changeAt(ts, node);
    if (!change) return false;
    if (change.kind === 'contents') return change.subject.kind === ts.SyntaxKind.ThisKeyword;
    return isAccess(ts, change.subject) && keyOf(ts, change.subject) === object[1];
  };
  return [...linksOf(chainOf(reader, owner))].some(({ stated }) =>
    stated.node.members.some((member) => !ts.isConstructorDeclaration(member) && contains(member, replaces)),
  );
}

/** The changes in a body, and in the methods that it calls on its own object. */
function changesFrom(reader: Reader, start: TS.FunctionLikeDeclaration): { change: Change; path: Path }[] {
  const { ts } = reader;
  const found: { change: Change; path: Path }[] = [];
  const reached = new Set([start]);
  for (const code of reached) {
    const scope: Scope = { code, inputs: code === start ? argumentsOfCall : () => undefined };
    walk(code.body!, (node) => {
      const change = changeAt(ts, node);
      const path = change && referenceAt(ts, scope, change.subject)?.path;
      if (path) found.push({ change, path });
      const callee = ts.isCallExpression(node) ? referenceAt(ts, scope, node.expression)?.path : undefined;
      const method = callee?.length === 2 && callee[0] === 'self' && methodNamed(reader, start, callee[1]!);
      if (method) reached.add(method);
    });
  }
  return found;
}
