// Which function a node belongs to, and whose `this` it sees.
import type TS from 'typescript';
import { isConstant, referencesTo } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { hasModifier, isStaticMember } from '../../source/syntax/declarations';
import { contains } from '../../source/syntax/walk';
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

export function isSelf(ts: Compiler, { kind }: TS.Node): boolean {
  return kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
}

/** Whether some code uses the `this` of the code around it. */
export function usesSelf(ts: Compiler, code: TS.Node): boolean {
  const owner = thisContainerOf(ts, code);
  return contains(code, (it) => isSelf(ts, it) && thisContainerOf(ts, it) === owner);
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

/** The class that a `this` or `super` in static code belongs to. It may also stand for a subclass. */
export function staticClassAround(ts: Compiler, self: TS.Node): TS.ClassLikeDeclaration | undefined {
  const member = isSelf(ts, self) && !classAround(ts, self) ? thisContainerOf(ts, self) : undefined;
  return member?.parent && ts.isClassLike(member.parent) ? member.parent : undefined;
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

/** Whether a variable can be assigned as a property: of the namespace that exports it, or of the global object. */
export function isAlsoProperty(ts: Compiler, declaration: TS.Node): boolean {
  const flags = ts.getCombinedNodeFlags(declaration);
  const container = containerOf(ts, declaration);
  if (flags & ts.NodeFlags.Const || !ts.isSourceFile(container)) return false;
  return ts.findAncestor(declaration, ts.isModuleBlock)
    ? hasModifier(ts, declaration, ts.ModifierFlags.Export)
    : !ts.isExternalModule(container) && !(flags & ts.NodeFlags.BlockScoped);
}

/** Whether a node is or stands in a predicate that is written in its clause, where nothing is checked. */
export function isInClause(reader: Reader, node: TS.Node): boolean {
  const { ts } = reader;
  const isClause = (it: TS.Node): boolean => ts.isCallExpression(it) && isForm(apiPathOf(reader, it.expression) ?? '');
  return !!ts.findAncestor(ts.findAncestor(node, ts.isFunctionLike), isClause);
}
