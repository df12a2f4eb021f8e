// Code that changes a variable or an object.
import type TS from 'typescript';
import { declarationsOf, globalName, isConstant } from '../../../source/syntax/bindings';
import { builtInTypeNamed, FUNCTIONS, METHODS, methodsNamed, mustWrite } from '../../../source/syntax/built-ins';
import type { Compiler } from '../../../source/syntax/compiler';
import { nameOf } from '../../../source/syntax/declarations';
import { isAccess, isWritten, unwrapped, wrapperOf } from '../../../source/syntax/expressions';
import type { Reader } from '../../../source/tracing/reader';
import { keyOf } from './paths';
import { builtInTypeOf, propertyReadBy } from './types';

/** One piece of code that may be a change. `isCertain` has the last word. */
export interface Change {
  /** The assignment or call. */
  readonly node: TS.Node;
  /** The variable or property that gets another value, or the object whose contents change. */
  readonly subject: TS.Expression;
  readonly kind: 'assignment' | 'contents';
  /** The method of the subject that is called, if one is. */
  readonly method?: string;
}

/** The change that a node makes or is the target of, going by its syntax alone. */
export function changeAt(ts: Compiler, node: TS.Node): Change | undefined {
  if (ts.isDeleteExpression(node)) return { node, subject: unwrapped(ts, node.expression), kind: 'assignment' };
  if (ts.isIdentifier(node) || isAccess(ts, node)) {
    const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    if (isKey || !isWritten(ts, node)) return undefined;
    return { node: wrapperOf(ts, node).parent, subject: node, kind: 'assignment' };
  }
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrapped(ts, node.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  if (mustWrite(FUNCTIONS.get(globalName(ts, callee) ?? ''))) {
    return node.arguments[0] && { node, subject: node.arguments[0], kind: 'contents' };
  }
  const method = callee.name.text;
  const mayMutate = methodsNamed(method).some(mustWrite);
  return mayMutate ? { node, subject: callee.expression, kind: 'contents', method } : undefined;
}

/** Whether a change is one: its method is JavaScript's own, and its object is no copy that a getter made. */
export function isCertain(reader: Reader, { subject, kind, method }: Change): boolean {
  const { ts } = reader;
  if (method) {
    const type = builtInTypeNamed(builtInTypeOf(reader, subject));
    if (!type || !mustWrite(METHODS[type].get(method))) return false;
  }
  if (kind === 'contents') return !mayBeCopy(reader, subject);
  return !isAccess(ts, subject) || !mayBeCopy(reader, subject.expression);
}

/** Whether a type's name is that of a built-in object with methods that change it. */
export function isMutableType(name: string | undefined): boolean {
  const type = name?.startsWith('Readonly') ? undefined : builtInTypeNamed(name);
  return !!type && [...METHODS[type].values()].some(mustWrite);
}

/** Whether a getter is on the way to a value. */
export function mayBeCopy(reader: Reader, expression: TS.Expression): boolean {
  const { ts } = reader;
  return stepsTo(ts, expression).some((step) => {
    if (isAccess(ts, step)) return propertyReadBy(reader, step, keyOf(ts, step)).some(ts.isGetAccessor);
    if (!ts.isBindingElement(step) || !ts.isObjectBindingPattern(step.parent)) return false;
    const key = nameOf(ts, step.propertyName ?? (step.name as TS.Identifier));
    return propertyReadBy(reader, step, key).some(ts.isGetAccessor);
  });
}

/** Where a value is taken from, through properties and constants: a parameter, a variable, `this`, or what makes it. */
export function rootOf(ts: Compiler, expression: TS.Expression): TS.Node {
  return stepsTo(ts, expression).at(-1)!;
}

function stepsTo(ts: Compiler, expression: TS.Expression): TS.Node[] {
  const steps = new Set<TS.Node>([unwrapped(ts, expression)]);
  for (const step of steps) {
    const next = stepBefore(ts, step);
    if (next) steps.add(next);
  }
  return [...steps];
}

function stepBefore(ts: Compiler, node: TS.Node): TS.Node | undefined {
  if (isAccess(ts, node)) return unwrapped(ts, node.expression);
  if (ts.isIdentifier(node)) return declarationsOf(ts, node)[0];
  if (ts.isBindingElement(node)) return node.dotDotDotToken || !isConstant(ts, node) ? undefined : node.parent.parent;
  const value = ts.isVariableDeclaration(node) && isConstant(ts, node) && node.initializer;
  const alias = value && unwrapped(ts, value);
  return alias && (isAccess(ts, alias) || ts.isIdentifier(alias) || alias.kind === ts.SyntaxKind.ThisKeyword)
    ? alias
    : undefined;
}
