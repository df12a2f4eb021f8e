// What keeps one member's checks from being written into its body. Each reason completes "… stays woven, because".
import type TS from 'typescript';
import type { StatedClause } from '../../source/contracts/clauses';
import type { Compiler } from '../../source/syntax/compiler';
import { baseOf, decoratorsOf, hasModifier, isStaticMember } from '../../source/syntax/declarations';
import { dottedName, unwrapped } from '../../source/syntax/expressions';
import { childrenOf, contains } from '../../source/syntax/walk';
import { isHarmless } from '../../source/tracing/effects';
import { markOf } from '../../source/tracing/marks';
import type { Reader } from '../../source/tracing/reader';
import { originOf } from '../../source/tracing/values';
import { obstacleInParameters } from './parameters';

/** A member that has a body to put checks in. */
export type Body = (TS.MethodDeclaration | TS.AccessorDeclaration | TS.ConstructorDeclaration) & { body: TS.Block };

/** The code for a member's key, if it can be written a second time. */
export function keyCode(reader: Reader, { name }: TS.ClassElement): string | undefined {
  const { ts } = reader;
  if (!name) return '"constructor"';
  if (!ts.isComputedPropertyName(name)) return JSON.stringify(name.text);
  const origin = originOf(reader, name.expression);
  if (origin && (ts.isStringLiteralLike(origin) || ts.isNumericLiteral(origin))) return JSON.stringify(origin.text);
  const dotted = dottedName(ts, name.expression);
  return dotted?.startsWith('Symbol.') ? dotted : undefined;
}

export function obstacleInMember(reader: Reader, node: TS.Node): string | undefined {
  const { ts, sources } = reader;
  if (ts.isPropertyDeclaration(node)) return 'an `accessor` has no body to check in. Write a setter';
  const member = node as Body;
  if (member.asteriskToken) return "a generator's body does not run when it is called";
  if (!keyCode(reader, member)) return 'the name of this member is computed';
  const { target = ts.ScriptTarget.Latest } = sources.optionsAt(node);
  if (hasModifier(ts, node, ts.ModifierFlags.Async) && target < ts.ScriptTarget.ES2017)
    return 'an async method is compiled for a target older than ES2017';
  return obstacleInParameters(reader, member);
}

/** A check in the body comes after whatever wraps the member. With no decorator of ours, the weaver is outermost. */
export function obstacleInDecorators(reader: Reader, holders: readonly TS.Node[]): string | undefined {
  const areOurs = holders.flatMap((it) => decoratorsOf(reader.ts, it)).map((it) => !!markOf(reader, it.expression));
  const first = areOurs.indexOf(true);
  if (!areOurs.slice(Math.max(first, 0)).includes(false)) return undefined;
  const advice = first < 0 ? 'Restate the inherited preconditions below it' : 'Put the clauses below it';
  return `another library's decorator would run before the check. ${advice}`;
}

/** Whether a class can be given a static block, and variables for it. */
export function obstacleToStaticBlock({ ts, sources }: Reader, type: TS.ClassLikeDeclaration): string | undefined {
  if (!blockAround(ts, type)) return 'its class is not defined within a block. Put one around it';
  const isLowered = (sources.optionsAt(type).target ?? ts.ScriptTarget.ES5) < ts.ScriptTarget.ES2022;
  const isNamed = ts.isClassDeclaration(type) && type.name;
  return isLowered && !isNamed ? 'the target is older than ES2022. Declare the class with a name' : undefined;
}

/** The fields of a class that extends none are set before its constructor's body begins. */
export function obstacleInFields(reader: Reader, node: TS.ClassLikeDeclaration): string | undefined {
  const { ts } = reader;
  const runsEarly = (member: TS.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) &&
    !isStaticMember(ts, member) &&
    !!member.initializer &&
    !isHarmless(reader, member.initializer);
  const early = baseOf(ts, node) ? undefined : node.members.find(runsEarly);
  return (
    early && `the initializer of '${early.name!.getText()}' would run before the check. Move it to the constructor`
  );
}

export function obstacleInClause({ ts }: Reader, { form, site, call }: StatedClause): string | undefined {
  if (!form.startsWith('requires')) return `@${form} stays in this build, and only preconditions are inlined`;
  const isInPlace = ts.isDecorator(site) && unwrapped(ts, site.expression) === call;
  if (!isInPlace) return 'this clause is written elsewhere. Write it here, and give its predicate a name instead';
  const list = form === 'requires.args' && call.arguments[0] && unwrapped(ts, call.arguments[0]);
  const hasUnknownList = list && (!ts.isArrayLiteralExpression(list) || list.elements.some(ts.isSpreadElement));
  if (hasUnknownList || call.arguments.length === 0 || call.arguments.some(ts.isSpreadElement))
    return 'the predicates of this clause are not written out';
  return usesSurroundings(ts, call)
    ? 'this clause uses the `this` or `arguments` of the code around its class'
    : undefined;
}

/** Whether an expression would mean something else in a static block. */
function usesSurroundings(ts: Compiler, root: TS.Node): boolean {
  const { ThisKeyword, SuperKeyword } = ts.SyntaxKind;
  const isBorrowed = (node: TS.Node): boolean =>
    node.kind === ThisKeyword ||
    node.kind === SuperKeyword ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    (ts.isIdentifier(node) && node.text === 'arguments' && !ts.isPropertyAccessExpression(node.parent));
  const hasOwn = (node: TS.Node): boolean =>
    (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) || ts.isClassLike(node);
  return contains(root, isBorrowed, (node) => (hasOwn(node) ? [] : childrenOf(node)));
}

/** The block that runs once for each time that a class is defined, and so can hold variables for it. */
export function blockAround(ts: Compiler, node: TS.Node): TS.Block | TS.SourceFile | TS.ModuleBlock | undefined {
  for (let holder = node.parent; ; holder = holder.parent) {
    if (ts.isBlock(holder) || ts.isSourceFile(holder) || ts.isModuleBlock(holder)) return holder;
    if (ts.isFunctionLike(holder) || ts.isClassLike(holder) || ts.isIterationStatement(holder, false)) return undefined;
  }
}
