// The changes that a check makes and that the rest of the program can see. What is not sure to be one is left out.
import type TS from 'typescript';
import { linksOf } from '../../../source/contracts/ancestry';
import { chainOf } from '../../../source/contracts/bases';
import { declarationsOf, isConstant, referencesTo } from '../../../source/syntax/bindings';
import { METHODS } from '../../../source/syntax/built-ins';
import type { Compiler } from '../../../source/syntax/compiler';
import { bodyOf, hasModifier, isStaticMember, membersNamed, positional } from '../../../source/syntax/declarations';
import { isAccess, unwrapped, wrapperOf } from '../../../source/syntax/expressions';
import { descendants, isWithin, SKIP, walk } from '../../../source/syntax/walk';
import { isForm } from '../../../source/tracing/library';
import type { Reader } from '../../../source/tracing/reader';
import { apiPathOf, originOf } from '../../../source/tracing/values';
import { type Change, changeAt, isCertain, mayBeCopy, rootOf } from './changes';
import { isSamePath, ownerOfThis, referenceAt, type Scope } from './paths';

/** A change, and the code in the check that makes it: the change itself, or a call that leads to it. */
export interface Effect {
  readonly node: TS.Node;
  readonly change: Change;
}

/** The effects of calling a predicate or a capture. */
export function effectsOfPredicate(reader: Reader, scope: Scope): Effect[] {
  const { code } = scope;
  return code ? effectsIn(reader, code.body!, code, scope) : [];
}

/** The effects of evaluating an expression in a body. */
export function effectsOfExpression(reader: Reader, expression: TS.Expression): Effect[] {
  return effectsIn(reader, expression, expression, undefined);
}

/** The method that `this.name` or `self.name` is in the class around a node, or in one of its ancestors. */
export function methodNamed(reader: Reader, node: TS.Node, name: string): TS.MethodDeclaration | undefined {
  const { ts } = reader;
  const holder = ts.findAncestor(node, (it) => ts.isClassElement(it) || ts.isClassLike(it));
  const owner = holder && ts.findAncestor(holder, ts.isClassLike);
  if (!owner) return undefined;
  for (const { stated } of linksOf(chainOf(reader, owner))) {
    const members = membersNamed(ts, stated.node, name, isStaticMember(ts, holder));
    if (members.length > 0) return members.filter(ts.isMethodDeclaration).find(({ body }) => body);
  }
  return undefined;
}

/** `check` holds all that is the check's own: the predicate, or the expression. */
function effectsIn(reader: Reader, code: TS.Node, check: TS.Node, scope: Scope | undefined): Effect[] {
  const { ts } = reader;
  const effects: Effect[] = [];
  walk(code, (node) => {
    if (runsLater(ts, node)) return SKIP;
    const change = changeAt(ts, node);
    if (change && isSeenOutside(reader, change, check, scope) && isCertain(reader, change)) {
      effects.push({ node: change.node, change });
    } else if (ts.isCallExpression(node)) {
      const callee = calleeOf(reader, node, scope);
      const isOutside = (subject: TS.Expression): boolean =>
        isSeenOutside(reader, { node, subject, kind: 'contents' }, check, scope);
      const lasting = callee && (lastingChangeIn(reader, callee) ?? changeToArguments(reader, node, callee, isOutside));
      if (lasting) effects.push({ node, change: lasting });
    }
    return undefined;
  });
  return effects;
}

function runsAtOnce(ts: Compiler, callback: TS.Node): boolean {
  const wrapper = wrapperOf(ts, callback);
  const call = wrapper.parent;
  if (!ts.isCallExpression(call)) return false;
  return (
    call.expression === wrapper ||
    (ts.isPropertyAccessExpression(call.expression) && !!METHODS.Array.get(call.expression.name.text)?.callback)
  );
}

function isSeenOutside(reader: Reader, { subject, kind }: Change, check: TS.Node, scope: Scope | undefined): boolean {
  const { ts } = reader;
  const isOwn = (node: TS.Node): boolean => isWithin(node, new Set([check]));
  if (kind === 'assignment' && ts.isIdentifier(subject)) {
    const [variable] = declarationsOf(ts, subject);
    return !!variable && !isOwn(variable) && isUsedBeyondContracts(reader, variable);
  }
  const root = rootOf(ts, subject);
  if (root.kind === ts.SyntaxKind.ThisKeyword) {
    const owner = ownerOfThis(ts, root);
    return !!owner && (owner === check || !isOwn(owner));
  }
  if (isOwn(root)) {
    // `old` is the clause's own, and so are the list of arguments and what a callback is given.
    const path = scope && referenceAt(ts, scope, subject)?.path;
    return !!path && path[0] !== 'old' && !isSamePath(path, ['args']);
  }
  if (ts.isParameter(root)) return !root.dotDotDotToken || isUsedBeyondContracts(reader, root);
  return isVariable(ts, root) && isUsedBeyondContracts(reader, root);
}

function isVariable(ts: Compiler, node: TS.Node): boolean {
  return (
    ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isImportSpecifier(node) || ts.isClassLike(node)
  );
}

/** A variable that only contracts use, such as the last id that a postcondition saw, goes with them. */
function isUsedBeyondContracts(reader: Reader, variable: TS.Node): boolean {
  const { ts } = reader;
  if (ts.isImportSpecifier(variable) || hasModifier(ts, variable, ts.ModifierFlags.Export)) return true;
  const isContract = (node: TS.Node): boolean => {
    const name = ts.isCallExpression(node) && apiPathOf(reader, node.expression);
    return !!name && (name === 'assert' || isForm(name));
  };
  const isInContract = (use: TS.Node): boolean =>
    !!ts.findAncestor(use, (node) => {
      if (isContract(node)) return true;
      // A predicate that has a name.
      const named = ts.isFunctionDeclaration(node)
        ? node
        : ts.isFunctionLike(node) && ts.isVariableDeclaration(node.parent)
          ? node.parent
          : undefined;
      const uses = named ? referencesTo(ts, named) : [];
      return uses.length > 0 && uses.every((it) => ts.findAncestor(it, isContract));
    });
  return !referencesTo(ts, variable).every(isInContract);
}

function calleeOf(
  reader: Reader,
  call: TS.CallExpression,
  scope: Scope | undefined,
): TS.FunctionLikeDeclaration | undefined {
  const { ts } = reader;
  const callee = unwrapped(ts, call.expression);
  if (ts.isPropertyAccessExpression(callee)) {
    const isOnSelf = scope
      ? isSamePath(referenceAt(ts, scope, callee.expression)?.path ?? [], ['self'])
      : callee.expression.kind === ts.SyntaxKind.ThisKeyword && ts.isClassElement(ownerOfThis(ts, callee) ?? callee);
    if (isOnSelf) return methodNamed(reader, call, callee.name.text);
  }
  const origin = originOf(reader, callee);
  return bodyOf(ts, origin) && (origin as TS.FunctionLikeDeclaration);
}

/** A change that a helper, or one that it calls, makes inside an argument that passes a test, and does not undo. */
function changeToArguments(
  reader: Reader,
  call: TS.CallExpression,
  helper: TS.FunctionLikeDeclaration,
  matters: (argument: TS.Expression) => boolean,
  callers: readonly TS.Node[] = [],
): Change | undefined {
  const { ts } = reader;
  if (helper.asteriskToken || callers.includes(helper) || call.arguments.some(ts.isSpreadElement)) return undefined;
  const given = positional(helper.parameters).filter((parameter, position) => {
    const argument = call.arguments[position];
    const isAsPassed = !parameter.dotDotDotToken && isConstant(ts, parameter);
    return !!argument && isAsPassed && matters(argument) && !mayBeCopy(reader, argument);
  });
  if (given.length === 0) return undefined;
  const isGiven = (it: TS.Expression): boolean => given.includes(rootOf(ts, it) as TS.ParameterDeclaration);
  const changes = changesIn(ts, helper);
  const own = changes.find(
    (it) => isGiven(it.subject) && !isRebinding(ts, it) && isAlone(it, changes) && isCertain(reader, it),
  );
  const further = (inner: TS.CallExpression): Change[] => {
    const callee = calleeOf(reader, inner, undefined);
    const change = callee && changeToArguments(reader, inner, callee, isGiven, [...callers, helper]);
    return change ? [change] : [];
  };
  return own ?? runAtOnce(ts, helper).filter(ts.isCallExpression).flatMap(further)[0];
}

const isRebinding = (ts: Compiler, { kind, subject }: Change): boolean =>
  kind === 'assignment' && ts.isIdentifier(subject);

/** What is changed twice may be put back. */
function isAlone(change: Change, all: readonly Change[]): boolean {
  return all.every((it) => it === change || it.subject.getText() !== change.subject.getText());
}

function changesIn(ts: Compiler, fn: TS.FunctionLikeDeclaration): Change[] {
  return runAtOnce(ts, fn).flatMap((it) => changeAt(ts, it) ?? []);
}

/** The nodes of a function's body, without those of the functions that it only makes. */
function runAtOnce(ts: Compiler, fn: TS.FunctionLikeDeclaration): TS.Node[] {
  const nodes: TS.Node[] = [];
  walk(fn.body!, (node) => (runsLater(ts, node) ? SKIP : void nodes.push(node)));
  return nodes;
}

function runsLater(ts: Compiler, node: TS.Node): boolean {
  return ts.isClassLike(node) || (ts.isFunctionLike(node) && !runsAtOnce(ts, node));
}

/**
 * A change to the object or to a module's variable that adds up from call to call: a count, or an item taken out.
 * A plain assignment, a `set` or a `push` may only fill a cache.
 */
function lastingChangeIn(
  reader: Reader,
  callee: TS.FunctionLikeDeclaration,
  callers: readonly TS.Node[] = [],
): Change | undefined {
  const { ts } = reader;
  if (callee.asteriskToken || callers.includes(callee)) return undefined;
  const changes = descendants(callee.body!, (it): it is TS.Node => !!changeAt(ts, it)).map((it) => changeAt(ts, it)!);
  const addsUp = ({ node, method }: Change): boolean =>
    method
      ? /^(?:pop|shift|splice)$/.test(method)
      : ts.isPrefixUnaryExpression(node) ||
        ts.isPostfixUnaryExpression(node) ||
        (ts.isBinaryExpression(node) && /^[-+]=$/.test(node.operatorToken.getText()));
  const isUnconditional = (node: TS.Node): boolean =>
    ts.findAncestor(
      node.parent,
      (it) =>
        ts.isFunctionLike(it) ||
        ts.isIfStatement(it) ||
        ts.isIterationStatement(it, false) ||
        ts.isConditionalExpression(it) ||
        ts.isCaseBlock(it) ||
        ts.isCatchClause(it),
    ) === callee;
  const isShared = ({ subject, kind }: Change): boolean => {
    const root =
      kind === 'assignment' && ts.isIdentifier(subject) ? declarationsOf(ts, subject)[0] : rootOf(ts, subject);
    if (!root || root.kind === ts.SyntaxKind.ThisKeyword)
      return !!root && (kind === 'contents' || isAccess(ts, subject));
    return ts.isVariableDeclaration(root) && !isWithin(root, new Set([callee])) && isUsedBeyondContracts(reader, root);
  };
  const own = changes.find(
    (it) => addsUp(it) && isUnconditional(it.node) && isAlone(it, changes) && isShared(it) && isCertain(reader, it),
  );
  // Of several calls that change something, one may undo another.
  const further = runAtOnce(ts, callee).flatMap((it) => {
    const inner = ts.isCallExpression(it) && isUnconditional(it) ? calleeOf(reader, it, undefined) : undefined;
    return (inner && lastingChangeIn(reader, inner, [...callers, callee])) ?? [];
  });
  return own ?? (further.length === 1 && changes.length === 0 ? further[0] : undefined);
}
