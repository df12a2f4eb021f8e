import type TS from 'typescript';
import { referencesTo } from './bindings';
import { FUNCTIONS, METHODS, mustWrite } from './built-ins';
import { cached } from './collections';
import type { Compiler } from './compiler';
import { bindingsOf } from './declarations';
import { dottedName, isAccess, isWritten, wrapperOf } from './expressions';

const verdicts = new WeakMap<TS.Node, boolean>();

/** Whether its file visibly changes the object that a variable or import holds, at any depth and under any name. */
export function isAltered(ts: Compiler, binding: TS.Node): boolean {
  return cached(verdicts, binding, () => {
    const names = new Set([binding]);
    for (const name of names) {
      if (verdicts.get(name) === false) continue;
      for (const use of referencesTo(ts, name)) {
        const part = outermostPart(ts, use);
        if (isChanged(ts, part, use)) return true;
        if (ts.isVariableDeclaration(part.parent)) for (const alias of bindingsOf(ts, part.parent)) names.add(alias);
      }
    }
    for (const name of names) verdicts.set(name, false);
    return false;
  });
}

/** `a.b.c`, given its `a`. */
export function outermostPart(ts: Compiler, use: TS.Node): TS.Node {
  let part = wrapperOf(ts, use);
  while (isAccess(ts, part.parent) && part.parent.expression === part) part = wrapperOf(ts, part.parent);
  return part;
}

function isChanged(ts: Compiler, part: TS.Node, use: TS.Node): boolean {
  const { parent } = part;
  if (!ts.isCallExpression(parent)) {
    return ts.isDeleteExpression(parent) || (part !== wrapperOf(ts, use) && isWritten(ts, part));
  }
  if (parent.expression === part)
    return ts.isPropertyAccessExpression(part) && mustWrite(METHODS.Array.get(part.name.text));
  return parent.arguments[0] === part && mustWrite(FUNCTIONS.get(dottedName(ts, parent.expression) ?? ''));
}
