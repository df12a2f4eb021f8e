// Tells when two expressions, in different predicates, are the same.
import type TS from 'typescript';
import { declarationsOf, isReference } from '../../../source/syntax/bindings';
import { dottedName, isAccess, isWrapper } from '../../../source/syntax/expressions';
import { childrenOf, isWithin, SKIP, walk } from '../../../source/syntax/walk';
import type { Reader } from '../../../source/tracing/reader';
import { valueOf } from '../../../source/tracing/values';
import { constantOf, UNREADABLE } from '../../../source/tracing/written';
import { type Path, referenceAt, type Scope } from '../reading/paths';

/** What is needed to read the code of one predicate. */
export interface Context extends Reader {
  readonly scope: Scope;
  /** Names the place where the clause is applied. What a function is given to make a clause from differs by place. */
  readonly site: string;
}

const GLOBAL_CONSTANTS = new Map<string | undefined, unknown>([
  ['undefined', undefined],
  ['Infinity', Infinity],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
]);

/** The primitive that an expression always is, or `UNREADABLE`. */
export function primitiveAt(reader: Reader, node: TS.Node): unknown {
  const name = dottedName(reader.ts, node);
  if (GLOBAL_CONSTANTS.has(name)) return GLOBAL_CONSTANTS.get(name);
  const constant = constantOf(reader, node);
  // Limits are compared as numbers.
  const isInexact = typeof constant === 'bigint' && !Number.isSafeInteger(Number(constant));
  return constant instanceof RegExp || isInexact ? UNREADABLE : constant;
}

/** A text that is equal for equal expressions, and the inputs that the expression reads. */
export function identify(context: Context, expression: TS.Node): { key: string; reads: Path[] } {
  const { ts, scope } = context;
  const words: string[] = [];
  const reads: Path[] = [];
  walk(expression, (node) => {
    if (isWrapper(ts, node)) return undefined;
    if (ts.isTypeNode(node) && !ts.isExpression(node)) return SKIP;
    const isName = node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && isReference(ts, node));
    const isCallee = ts.isCallExpression(node.parent) && node.parent.expression === node;
    // A method may read any part of its object.
    const isRead = isName || (isAccess(ts, node) && !isCallee);
    const reference = isRead ? referenceAt(ts, scope, node as TS.Expression) : undefined;
    if (reference?.isExact) {
      reads.push(reference.path);
      words.push(`$${reference.path.join('.')}`);
      return SKIP;
    }
    if (isName) {
      const isLocal = !ts.isIdentifier(node) || isLocalOf(context, expression, node);
      // A local may hold any input.
      if (isLocal) reads.push(reference?.path ?? []);
      words.push(isLocal ? `${placeOf(node)} ${context.site}` : wordFor(context, expression, node));
      return SKIP;
    }
    const { text, operator } = node as { text?: string; operator?: number };
    words.push(`${node.kind}/${childrenOf(node).length}/${operator ?? JSON.stringify(text) ?? ''}`);
    return undefined;
  });
  return { key: words.join(' '), reads };
}

/** Names a node among those of all files. */
export function placeOf(node: TS.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;
}

/** Whether a name is declared in the predicate, and outside the expression. */
function isLocalOf({ ts, scope }: Context, expression: TS.Node, name: TS.Identifier): boolean {
  const [declaration] = declarationsOf(ts, name);
  return isWithin(declaration, new Set([scope.code as TS.Node])) && !isWithin(declaration, new Set([expression]));
}

function wordFor(context: Context, expression: TS.Node, name: TS.Identifier): string {
  const [declaration] = declarationsOf(context.ts, name);
  if (!declaration || isWithin(declaration, new Set([expression]))) return name.text;
  const value = valueOf(context, name);
  if (value.kind === 'api') return value.path;
  const origin = value.kind === 'node' ? value.node : declaration;
  const isPerCall = context.ts.findAncestor(origin.parent, context.ts.isFunctionLike);
  return isPerCall ? `${placeOf(origin)} ${context.site}` : placeOf(origin);
}
