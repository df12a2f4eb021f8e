// The compiler decided which imports to emit before the transformer ran, when contracts still used them.
import type TS from 'typescript';
import { isJavaScript } from '../../source/files/paths';
import type { FileView } from '../../source/project';
import { isInType, referencesTo } from '../../source/syntax/bindings';
import type { Compiler } from '../../source/syntax/compiler';
import { bindingsOf, hasModifier } from '../../source/syntax/declarations';
import { isWithin } from '../../source/syntax/walk';
import { jsxFactoriesOf } from '../../source/tracing/jsx';
import { decoratorsBehindMetadata, serialized } from '../edits/decorate';
import type { Plan } from '../edits/plan';

/** The import bindings that the plan removes, or leaves in use as types only. */
export function unwantedImports(view: FileView, plan: Plan, options: TS.CompilerOptions): TS.Node[] {
  const { ts, source } = view;
  const elides = !options.verbatimModuleSyntax && !isJavaScript(source.fileName) && plan.dropped.size > 0;
  const isErased = (name: TS.Node): boolean =>
    isWithin(name, plan.dropped) ||
    (isInType(ts, name) && !(options.emitDecoratorMetadata && isInMetadata(ts, plan, name)));
  const isLeftAsType = (binding: TS.NamedDeclaration): boolean => {
    const uses = referencesTo(ts, binding);
    if (uses.length === 0 || hasModifier(ts, binding, ts.ModifierFlags.Export)) return false;
    return uses.every(isErased) && !jsxFactoriesOf(view, source).has(binding.name!.getText());
  };
  return source.statements
    .filter((it) => ts.isImportDeclaration(it) || ts.isImportEqualsDeclaration(it))
    .flatMap((it) => bindingsOf(ts, it))
    .filter((binding) => isWithin(binding.name, plan.dropped) || (elides && isLeftAsType(binding)));
}

function isInMetadata(ts: Compiler, plan: Plan, name: TS.Node): boolean {
  const member = ts.findAncestor(name, ts.isClassElement);
  if (!member || !ts.isClassLike(member.parent)) return false;
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  return (
    isWithin(name, new Set<TS.Node | undefined>(serialized(ts, owner).map(({ type }) => type))) &&
    decoratorsBehindMetadata(ts, owner).some((decorator) => plan.decorated.has(owner) || plan.keeps(decorator))
  );
}

/** Takes bindings out of an import. The compiler leaves a changed import alone, so those it would elide go too. */
export function pruneImport(
  ts: Compiler,
  context: TS.TransformationContext,
  node: TS.ImportDeclaration,
  isRemoved: (binding: TS.NamedDeclaration) => boolean,
): TS.ImportDeclaration | undefined {
  const { factory } = context;
  const clause = node.importClause;
  if (!clause || clause.isTypeOnly || !bindingsOf(ts, node).some(isRemoved)) return node;

  // Internal, but the only way to learn what the checker found, and the same from TypeScript 5.4 to 6.
  const resolver = (context as unknown as EmitContext).getEmitResolver();
  const keepsUnused =
    context.getCompilerOptions().verbatimModuleSyntax ||
    isJavaScript(ts.getOriginalNode(node).getSourceFile().fileName);
  const stays = (binding: TS.NamedDeclaration): boolean =>
    !isRemoved(binding) &&
    !(ts.isImportSpecifier(binding) && binding.isTypeOnly) &&
    (keepsUnused || resolver.isReferencedAliasDeclaration(binding));

  const name = clause.name && stays(clause) ? clause.name : undefined;
  let bindings = clause.namedBindings;
  if (bindings && ts.isNamedImports(bindings)) {
    const elements = bindings.elements.filter(stays);
    bindings = elements.length > 0 ? factory.updateNamedImports(bindings, elements) : undefined;
  } else if (bindings && !stays(bindings)) {
    bindings = undefined;
  }
  if (!name && !bindings) return undefined;
  const pruned = factory.updateImportClause(clause, false, name, bindings);
  return factory.updateImportDeclaration(node, node.modifiers, pruned, node.moduleSpecifier, node.attributes);
}

interface EmitContext {
  getEmitResolver(): { isReferencedAliasDeclaration(node: TS.Node): boolean };
}
