// A replay leaves out what a module does when it is loaded. If that fills a table or sets a variable which the
// replayed code uses, a failure would show nothing.
import type TS from 'typescript';
import { declarationsOf, globalName, isInType, isReference } from '../../source/syntax/bindings';
import { FUNCTIONS, mustWrite } from '../../source/syntax/built-ins';
import { isStaticMember } from '../../source/syntax/declarations';
import { isAccess, isEffect, wrapperOf } from '../../source/syntax/expressions';
import { outermostPart } from '../../source/syntax/mutation';
import { contains, walk, walkEvaluated } from '../../source/syntax/walk';
import { apiPathOf, valueOf } from '../../source/tracing/values';
import { statementAround } from '../program/scopes';
import { isChanged, useOf } from '../program/uses';
import type { World } from '../state/world';
import type { Slice } from './slice';

/** Whether the statements that a slice leaves out, or anything that they call, may change what it keeps. */
export function missesSetUp(world: World, slice: Slice): boolean {
  const { reader } = world;
  const { ts } = reader;
  const kept = new Set<TS.Node>([...slice.files.values()].flatMap(({ statements }) => [...statements]));
  const leftOut = loadedWith(world, [...slice.files.keys()])
    .flatMap(({ statements }) => statements)
    .filter((it) => !kept.has(it));

  const reached = new Set<TS.Node>(leftOut.flatMap((it) => runAtLoad(world, it)));
  let isAltered = false;
  for (const code of reached) {
    walk(code, (node) => {
      if (!ts.isIdentifier(node) || !isReference(ts, node) || isInType(ts, node)) return;
      for (const declaration of declarationsBehind(world, node)) {
        const statement = statementAround(ts, declaration);
        if (ts.isImportDeclaration(statement)) continue;
        reached.add(statement);
        isAltered ||= kept.has(statement) && mayChange(world, node, declaration);
      }
    });
  }
  return isAltered;
}

/** Some files, and all that they import. */
function loadedWith({ reader: { ts, sources } }: World, files: readonly TS.SourceFile[]): TS.SourceFile[] {
  const loaded = new Set(files);
  for (const { statements } of loaded) {
    for (const { importClause, moduleSpecifier } of statements.filter(ts.isImportDeclaration)) {
      const target = importClause?.isTypeOnly ? undefined : sources.targetOf(moduleSpecifier);
      if (target?.kind === 'file' && !target.file.isCompiled) loaded.add(sources.open(target.file));
    }
  }
  return [...loaded];
}

/** The expressions of a statement that act at once. A function that is passed to one of them may be called. */
function runAtLoad({ reader: { ts } }: World, statement: TS.Statement): TS.Node[] {
  const acts = (node: TS.Node): boolean =>
    ts.isCallLikeExpression(node) ||
    isEffect(ts, node) ||
    ts.isExpressionStatement(node) ||
    ts.isIterationStatement(node, false);
  const found: TS.Node[] = [];
  walkEvaluated(ts, statement, (node) => void (acts(node) && found.push(node)));
  return found;
}

/** The top-level declarations that a name stands for, here or in another file. */
function declarationsBehind({ reader }: World, name: TS.Identifier): TS.Node[] {
  const { ts, sources } = reader;
  const isTopLevel = (it: TS.Node): boolean =>
    (ts.findAncestor(it, ts.isVariableStatement) ?? it).parent === it.getSourceFile() &&
    !ts.findAncestor(it.parent, ts.isFunctionLike);
  const declarations = declarationsOf(ts, name);
  const named = ts.isPropertyAccessExpression(name.parent) ? [...declarations, name.parent] : declarations;
  const origins = named.flatMap((it) => {
    const value = valueOf(reader, it);
    const origin = value.kind === 'node' ? value.node : value.kind === 'unknown' ? value.at : undefined;
    if (!origin || sources.fileOf(origin).isCompiled) return [];
    return (ts.isExpression(origin) && ts.findAncestor(origin, ts.isVariableDeclaration)) || origin;
  });
  return [...declarations, ...origins].filter(isTopLevel);
}

function mayChange(world: World, use: TS.Identifier, declaration: TS.Node): boolean {
  const { reader } = world;
  const { ts } = reader;
  const part = outermostPart(ts, use);
  const call = ts.isCallExpression(part.parent) ? part.parent : undefined;
  if (isChanged(ts, part)) return true;
  const global = call && FUNCTIONS.get(globalName(ts, call.expression) ?? '');
  if (mustWrite(global) && call!.arguments[0] === part) return true;

  const hasState = ts.isClassLike(declaration)
    ? part !== wrapperOf(ts, use) && declaration.members.some((it) => isStaticField(world, it))
    : ts.isVariableDeclaration(declaration) && mayBeData(world, use);
  if (!hasState) return false;
  const isGetter = (name: TS.Node): boolean =>
    ts.isMemberName(name) && world.survey.lookAlikes.membersNamed(name.text).some(ts.isGetAccessor);
  if (contains(part, isGetter)) return true;
  if (call && apiPathOf(reader, call.expression) !== undefined) return false;
  const isMethod = call?.expression === part && isAccess(ts, part);
  const { writes, escapes, showsContents } = useOf(world.types, isMethod ? part.expression : part);
  return (isMethod || mayBeData(world, part)) && (writes || escapes || (showsContents && !isMethod));
}

const isStaticField = ({ reader: { ts } }: World, member: TS.Node): boolean =>
  ts.isPropertyDeclaration(member) && isStaticMember(ts, member);

const mayBeData = ({ types }: World, node: TS.Node): boolean =>
  types.of(node).some((it) => it.kind === 'object' && it.form !== 'function');
