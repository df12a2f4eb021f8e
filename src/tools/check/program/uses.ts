// What the code around an expression may do with its object. A use that is not listed here may do anything.
import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { type BuiltIn, FUNCTIONS, isTakenAsIs, METHODS } from '../../source/syntax/built-ins';
import type { Compiler } from '../../source/syntax/compiler';
import { isAccess, isWritten, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { builtInTypeOf, isCollection } from './shapes';
import type { DeclaredTypes } from './types';

export interface Use {
  readonly writes: boolean;
  /** Whether other code may get hold of the object. */
  readonly escapes: boolean;
  /** Whether other code may get hold of what the object holds. */
  readonly showsContents: boolean;
}

const ANY_USE: Use = { writes: true, escapes: true, showsContents: true };
const LOOKS: Use = { writes: false, escapes: false, showsContents: false };
const READS: Use = { ...LOOKS, showsContents: true };
const COMPARISONS = ['===', '!==', '==', '!=', 'in', 'instanceof'];

export function useOf(types: DeclaredTypes, expression: TS.Node): Use {
  const { ts } = types.reader;
  const whole = wrapperOf(ts, expression);
  const { parent } = whole;
  if (isAccess(ts, parent) && parent.expression === whole) return useOfMember(types, parent);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    const builtIn = FUNCTIONS.get(globalName(ts, parent.expression) ?? '');
    const position = parent.arguments?.indexOf(whole as TS.Expression) ?? -1;
    return builtIn && position >= 0 ? useAsArgument(types, builtIn, parent, position) : ANY_USE;
  }
  if (isWritten(ts, whole)) return ANY_USE;
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isForOfStatement(parent)) return READS;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? ANY_USE : READS;
  if (ts.isConditionalExpression(parent)) return parent.condition === whole ? LOOKS : useOf(types, parent);
  if (!ts.isBinaryExpression(parent)) return isOnlyTested(ts, parent) ? LOOKS : ANY_USE;
  const operator = parent.operatorToken.getText();
  // A class of the project may have a `Symbol.hasInstance`, which is given the object.
  if (operator === 'instanceof' && parent.left === whole && !globalName(ts, parent.right)) return ANY_USE;
  if (COMPARISONS.includes(operator)) return LOOKS;
  return ['&&', '||', '??'].includes(operator) ? useOf(types, parent) : ANY_USE;
}

function isOnlyTested(ts: Compiler, parent: TS.Node): boolean {
  return (
    ts.isExpressionStatement(parent) ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isForInStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isVoidExpression(parent) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent))
  );
}

function useOfMember(types: DeclaredTypes, access: TS.AccessExpression): Use {
  const { ts } = types.reader;
  if (isChanged(ts, access)) return { ...READS, writes: true };
  const call = callOf(ts, access);
  // Whatever else a collection has, the project has put there, and may be a getter.
  const isAdded = ts.isPropertyAccessExpression(access) && !['length', 'size'].includes(access.name.text);
  if (!call)
    return isAdded && types.of(access.expression).some((it) => it.kind === 'object' && isCollection(it))
      ? ANY_USE
      : READS;
  const method = ts.isCallExpression(call) ? methodCalledBy(types, call) : undefined;
  if (!method || !ts.isCallExpression(call) || isShownToCallback(ts, method, call)) return ANY_USE;
  const showsContents = !!method.callback || !['primitive', 'subject', 'clone'].includes(method.result);
  return withResult(types, method, call, { writes: !!method.writes, escapes: false, showsContents });
}

function useAsArgument(types: DeclaredTypes, builtIn: BuiltIn, call: TS.Node, position: number): Use {
  // Another argument may be a function that is shown this one.
  const isShown = (it: TS.Node, at: number): boolean =>
    at !== position && types.of(it).some(({ kind }) => kind === 'object');
  const mayBeShown = !builtIn.neverThrows && !builtIn.writes && (call as TS.CallExpression).arguments.some(isShown);
  // A frozen object no longer does what the model says.
  if ((builtIn.keeps && isTakenAsIs(builtIn, position)) || mayBeShown || builtIn.writes === 'attributes')
    return ANY_USE;
  const showsContents = !['primitive', 'clone'].includes(builtIn.result);
  const use = { writes: position === 0 && !!builtIn.writes, escapes: false, showsContents };
  return position === 0 ? withResult(types, builtIn, call, use) : use;
}

/** A call that returns its object is one more way to use that. */
function withResult(types: DeclaredTypes, { result }: BuiltIn, call: TS.Node, use: Use): Use {
  const further = result === 'subject' ? useOf(types, call) : LOOKS;
  return {
    writes: use.writes || further.writes,
    escapes: use.escapes || further.escapes,
    showsContents: use.showsContents || further.showsContents,
  };
}

function isShownToCallback(ts: Compiler, { callback }: BuiltIn, { arguments: [given] }: TS.CallExpression): boolean {
  if (callback?.collectionAt === undefined || !given) return false;
  if (!ts.isArrowFunction(given)) return FUNCTIONS.get(globalName(ts, given) ?? '')?.result !== 'primitive';
  return given.parameters.length > callback.collectionAt || given.parameters.some((it) => it.dotDotDotToken);
}

/** Whether a property is assigned or deleted. */
export function isChanged(ts: Compiler, access: TS.Node): boolean {
  return isWritten(ts, access) || ts.isDeleteExpression(wrapperOf(ts, access).parent);
}

/** The call of which an expression is the callee. */
export function callOf(ts: Compiler, callee: TS.Node): TS.CallExpression | TS.TaggedTemplateExpression | undefined {
  const whole = wrapperOf(ts, callee);
  const { parent } = whole;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === whole ? parent : undefined;
  return ts.isCallExpression(parent) && parent.expression === whole ? parent : undefined;
}

/** The built-in method that a call is of, by the type of its object. */
export function methodCalledBy(types: DeclaredTypes, call: TS.CallExpression): BuiltIn | undefined {
  const callee = unwrapped(types.reader.ts, call.expression);
  if (!types.reader.ts.isPropertyAccessExpression(callee)) return undefined;
  const receivers = types.of(callee.expression).filter(({ kind }) => kind !== 'undefined' && kind !== 'null');
  const [type, ...others] = new Set(receivers.map(builtInTypeOf));
  return type && others.length === 0 ? METHODS[type].get(callee.name.text) : undefined;
}

/** Whether an expression gives an object that nothing else has yet. */
export function isNewObject(types: DeclaredTypes, expression: TS.Expression): boolean {
  const { ts } = types.reader;
  const node = unwrapped(ts, expression);
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return true;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const global = globalName(ts, node.expression);
  if (global !== undefined || ts.isNewExpression(node)) return FUNCTIONS.get(global ?? '')?.result === 'new';
  const method = methodCalledBy(types, node);
  if (method?.result !== 'subject') return method?.result === 'new';
  return isNewObject(types, (unwrapped(ts, node.expression) as TS.PropertyAccessExpression).expression);
}
