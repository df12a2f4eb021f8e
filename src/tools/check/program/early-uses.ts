// A function can be called before a declaration that it uses has run. That throws, or for a static field gives undefined.
import type TS from 'typescript';
import { declarationsOf, globalName, isInType, isReference } from '../../source/syntax/bindings';
import { FUNCTIONS } from '../../source/syntax/built-ins';
import { isStaticMember } from '../../source/syntax/declarations';
import { isWithin, SKIP, walk, walkEvaluated } from '../../source/syntax/walk';
import { question, type Reader } from '../../source/tracing/reader';
import { apiPathOf } from '../../source/tracing/values';

/** Whether a variable, class, enum or static field may be used before it has its value. */
export function mayBeUsedEarly(reader: Reader, declaration: TS.Node): boolean {
  const { ts } = reader;
  if (ts.isPropertyDeclaration(declaration)) {
    const earlier = declaration.parent.members.filter((it) => it.pos <= declaration.pos);
    return earlier.some(
      (it) => (isStaticMember(ts, it) || ts.isClassStaticBlockDeclaration(it)) && callsIn(reader, it).length > 0,
    );
  }
  if (
    ts.isFunctionLike(declaration) ||
    ts.findAncestor(declaration, (it) => ts.isParameter(it) || (ts.isStatement(it) && 'quit'))
  )
    return false;
  const statement = ts.findAncestor(declaration, ts.isStatement);
  const firstUse = statement && firstUsesIn(reader, statement.parent).get(declaration);
  // A class is there for its own static initialisers.
  return firstUse !== undefined && firstUse < (ts.isClassLike(declaration) ? declaration.getStart() : declaration.end);
}

/** For each declaration, the position of the first call in a block that may lead to a use of it. */
const firstUsesIn = question((reader, block: TS.Node): Map<TS.Node, number> => {
  const { ts } = reader;
  const firstUses = new Map<TS.Node, number>();
  for (const call of callsIn(reader, block)) {
    const reached = [call];
    for (const code of reached) {
      walk(code, (node) => {
        const declarations =
          ts.isIdentifier(node) && isReference(ts, node) && !isInType(ts, node) ? declarationsOf(ts, node) : [];
        for (const it of declarations.filter((it) => !firstUses.has(it) && !isWithin(it, new Set([code])))) {
          firstUses.set(it, call.getStart());
          reached.push(it);
        }
      });
    }
  }
  return firstUses;
});

/** The calls that running some code makes itself, but for the library's and the built-ins that take no callback. */
function callsIn(reader: Reader, code: TS.Node): TS.Node[] {
  const { ts } = reader;
  const calls: TS.Node[] = [];
  walkEvaluated(ts, code, (node) => {
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node) && !ts.isTaggedTemplateExpression(node))
      return undefined;
    const callee = ts.isTaggedTemplateExpression(node) ? node.tag : node.expression;
    const isPlain = (it: TS.Node): boolean => !ts.isFunctionLike(it) && !ts.isIdentifier(it);
    const isBuiltIn =
      FUNCTIONS.has(globalName(ts, callee) ?? '') && !!((node as TS.CallExpression).arguments ?? []).every(isPlain);
    if (isBuiltIn || (apiPathOf(reader, callee) ?? 'unchecked') !== 'unchecked') return undefined;
    calls.push(node);
    return SKIP;
  });
  return calls;
}
