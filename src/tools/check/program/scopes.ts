// Which function a node belongs to, and whose `this` it sees.
import type TS from 'typescript';
import { isConstant, referencesTo } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { hasModifier, isStaticMember } from '../../source/syntax/declarations';
import { dottedName } from '../../source/syntax/expressions';
import { isForm } from '../../source/tracing/library';
import type { Reader } from '../../source/tracing/reader';
import { apiPathOf } from '../../source/tracing/values';

/** The function, field, static block or file whose run evaluates a node. */
export function containerOf(ts: Compiler, node: TS.Node): TS.Node {
  let inner = node;
  for (; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    const isOutside = ts.isDecorator(inner) || ts.isComputedPropertyName(inner);
    const runsApart =
      ts.isFunctionLike(parent) || ts.isPropertyDeclaration(parent) || ts.isClassStaticBlockDeclaration(parent);
    if (runsApart && !isOutside) return parent;
  }
  return inner;
}

/** The top-level statement that is or holds a node. */
export function statementAround(ts: Compiler, node: TS.Node): TS.Statement {
  return ts.findAncestor(node, ({ parent }) => !!parent && ts.isSourceFile(parent)) as TS.Statement;
}

/** The container that gives `this` its value at a node. */
export function thisContainerOf(ts: Compiler, node: TS.Node): TS.Node {
  const container = containerOf(ts, node);
  return ts.isArrowFunction(container) ? thisContainerOf(ts, container) : container;
}

/** The class of which `this` is an instance at a node. */
export function classAround(ts: Compiler, node: TS.Node): TS.ClassLikeDeclaration | undefined {
  const member = thisContainerOf(ts, node);
  const isStatic = ts.isClassStaticBlockDeclaration(member) || isStaticMember(ts, member);
  return member.parent && ts.isClassLike(member.parent) && !isStatic ? member.parent : undefined;
}

const captured = new WeakMap<TS.Node, boolean>();

/** Whether code outside the function that declares a variable can read it. */
export function isCaptured(ts: Compiler, declaration: TS.Node): boolean {
  return cached(captured, declaration, () => {
    const container = containerOf(ts, declaration);
    const isElsewhere = (use: TS.Node): boolean =>
      ts.isExportSpecifier(use.parent) || ts.isExportAssignment(use.parent) || containerOf(ts, use) !== container;
    return hasModifier(ts, declaration, ts.ModifierFlags.Export) || referencesTo(ts, declaration).some(isElsewhere);
  });
}

/** Whether code that is not modelled may assign a variable. */
export function isVolatile(ts: Compiler, declaration: TS.Node): boolean {
  return isCaptured(ts, declaration) && !isConstant(ts, declaration);
}

/** Whether a node is part of a clause, where nothing is checked. */
export function isInClause(reader: Reader, node: TS.Node): boolean {
  const { ts } = reader;
  return !!ts.findAncestor(
    node.parent,
    (it) => ts.isCallExpression(it) && isForm(apiPathOf(reader, it.expression) ?? ''),
  );
}

/** Whether a node is inside `unchecked`, or in code of which a test expects that it throws. */
export function isExcused(reader: Reader, node: TS.Node): boolean {
  const { ts } = reader;
  const excuses = (call: TS.CallExpression): boolean => {
    const { parent } = call;
    const matchers = ts.isPropertyAccessExpression(parent) ? parent.parent.getText().slice(call.getWidth()) : '';
    return (
      apiPathOf(reader, call.expression) === 'unchecked' ||
      /(?:^|\.)(?:throws(?:Async)?|rejects|assertThrows|assertRejects)$/.test(dottedName(ts, call.expression) ?? '') ||
      /^\s*\.(?:toThrow|toViolate|rejects|to\.throw)/.test(matchers)
    );
  };
  return !!ts.findAncestor(node, (it) => !!it.parent && ts.isCallExpression(it.parent) && excuses(it.parent));
}
