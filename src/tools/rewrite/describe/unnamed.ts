// A report knows a secret by its name. What is reached by a computed key or by iteration has none that the source shows.
import type TS from 'typescript';
import { declarationsOf, isReference } from '../../source/syntax/bindings';
import type { Compiler } from '../../source/syntax/compiler';
import { bodyOf, resultsOf } from '../../source/syntax/declarations';
import { dottedName, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { SKIP, walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { apiPathOf, originOf } from '../../source/tracing/values';
import { MAX_FOLLOWED, sourcesOf } from './secrets';
import { isCallee } from './wrapping';

/** These make their result of their receiver and arguments, and look nothing up. */
const DERIVING =
  /^(String|JSON\.stringify|Object\.keys|(en|de)codeURI\w*)$|\.(slice|substring|replace(All)?|split|join|concat|repeat|pad(Start|End)|normalize|to(Fixed|String)|map|filter)$/;
/** These give a collection's items, whatever their arguments. */
const ITERATING = /\.(values|entries|from|next|pop|shift|at|find|findLast)$/;
const LOOKING_UP = /\.get(All|Item|Header)?$/;
/** What the half of a pair is called, which says nothing of what it holds. */
const GENERIC_KEY = /^val(ue)?s?$/i;

/** Whether an expression may give a value, or one made from a value, whose name is not known. */
export function mayBeUnnamed(reader: Reader, expression: TS.Node): boolean {
  const { ts } = reader;
  const sources = new Set([expression]);
  let isFound = false;
  const visit = (node: TS.Node, source: TS.Node): typeof SKIP | void => {
    const isDeclaration = node === source && (ts.isFunctionLike(node) || ts.isClassLike(node));
    if (isFound || ts.isTypeNode(node) || isDeclaration || isNamedByItsKey(ts, node)) return SKIP;
    if (ts.isElementAccessExpression(node)) isFound = !ts.isLiteralExpression(node.argumentExpression);
    if (ts.isSpreadElement(node)) isFound = true;
    if (ts.isCallExpression(node)) {
      const body = bodyOf(ts, originOf(reader, node.expression));
      for (const result of body ? resultsOf(ts, body) : []) sources.add(result);
      isFound = !body && mayLookUp(ts, node, source !== expression);
    }
    for (const declaration of ts.isIdentifier(node) && isReference(ts, node) ? declarationsOf(ts, node) : []) {
      if (isNamedByItsKey(ts, declaration)) continue;
      isFound ||= getsItems(reader, declaration);
      for (const it of sourcesOf(reader, declaration)) sources.add(it);
    }
    return undefined;
  };
  for (const source of sources) {
    walk(source, (node) => visit(node, source));
    if (isFound || sources.size > MAX_FOLLOWED) return true;
  }
  return false;
}

/** As in `users[i].email` or `const { email } = users[i]`. */
function isNamedByItsKey(ts: Compiler, node: TS.Node): boolean {
  let key: TS.Node | undefined;
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken)
    key = node.propertyName ?? node.name;
  else if (ts.isPropertyAccessExpression(node) && !isCallee(ts, node)) key = node.name;
  return !!key && ts.isMemberName(key) && !GENERIC_KEY.test(key.text);
}

/** For a function that cannot be read. `isStored` where a variable or a function gives its result a name. */
function mayLookUp(ts: Compiler, call: TS.CallExpression, isStored: boolean): boolean {
  const callee = unwrapped(ts, call.expression);
  const name = dottedName(ts, callee) ?? (ts.isPropertyAccessExpression(callee) ? `.${callee.name.text}` : '');
  if (ITERATING.test(name)) return true;
  if (call.arguments.every(ts.isLiteralExpression) || DERIVING.test(name)) return false;
  return !isStored || LOOKING_UP.test(name);
}

/** Whether a name is bound by a loop or a computed key, or is a parameter of a callback. */
function getsItems(reader: Reader, declaration: TS.Node): boolean {
  const { ts } = reader;
  let holder = declaration;
  for (; ts.isBindingElement(holder); holder = holder.parent.parent) {
    if (holder.propertyName && ts.isComputedPropertyName(holder.propertyName)) return true;
  }
  if (ts.isVariableDeclaration(holder)) return ts.isForOfStatement(holder.parent.parent);
  const call = ts.isParameter(holder) && wrapperOf(ts, holder.parent).parent;
  return !!call && ts.isCallExpression(call) && apiPathOf(reader, call.expression) === undefined;
}
