// Which functions are async or generators, as compiling for an older target would hide it.
import type TS from 'typescript';
import type { ClassNote, NotedKind } from '../../../clauses/notes';
import type { Compiler } from '../../source/syntax/compiler';
import { hasModifier, isStaticMember, nameOf } from '../../source/syntax/declarations';

/** Nothing for a plain function. */
export function kindOf(ts: Compiler, fn: TS.SignatureDeclaration): NotedKind | undefined {
  const isAsync = hasModifier(ts, fn, ts.ModifierFlags.Async);
  if ('asteriskToken' in fn && fn.asteriskToken) return isAsync ? 'async generator' : 'generator';
  return isAsync ? 'async' : undefined;
}

/** Nothing for a class whose methods are all plain. */
export function kindsIn(ts: Compiler, { members }: TS.ClassLikeDeclaration): ClassNote['kinds'] {
  const entries = members.filter(ts.isMethodDeclaration).flatMap((method) => {
    const kind = kindOf(ts, method);
    return kind ? [[(isStaticMember(ts, method) ? 'static ' : '') + nameOf(ts, method.name), kind]] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}
