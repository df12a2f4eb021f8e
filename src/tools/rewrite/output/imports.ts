import type TS from 'typescript';
import { isJsxFactory } from '../edits/jsx';
import { bindingsOf, isInType, referencesIn } from '../../source/syntax/bindings';
import { isWithin } from '../../source/syntax/nodes';
import { decoratorsBehindMetadata, serialized } from '../edits/decorate';
import type { Plan } from '../edits/plan';
import { isJavaScript } from '../../source/files/paths';
import type { FileView } from '../../source/project';

/**
 * The import bindings that are now used as types only. The compiler decided which imports to emit before the
 * transformer ran, when contracts still used these as values, or made their types part of decorator metadata.
 */
export function importsLeftAsTypes(view: FileView, plan: Plan, options: TS.CompilerOptions): TS.Node[] {
  const { ts } = view.api;
  if (options.verbatimModuleSyntax || isJavaScript(plan.source.fileName) || plan.dropped.size === 0) return [];
  const isInMetadata = (name: TS.Node): boolean => {
    const member = ts.findAncestor(name, ts.isClassElement);
    if (!options.emitDecoratorMetadata || !member || !ts.isClassLike(member.parent)) return false;
    const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
    const isRedecorated = plan.edits.some(({ kind, node }) => kind === 'decorate' && node === owner);
    return (
      isWithin(name, new Set<TS.Node | undefined>(serialized(view, owner).map(({ type }) => type))) &&
      decoratorsBehindMetadata(view, owner).some((decorator) => isRedecorated || !plan.dropped.has(decorator))
    );
  };
  const references = referencesIn(ts, plan.source);
  return plan.source.statements
    .filter((it) => ts.isImportDeclaration(it) || ts.isImportEqualsDeclaration(it))
    .flatMap((it) => bindingsOf(ts, it))
    .filter((binding) => {
      const isErased = (name: TS.Node): boolean =>
        isWithin(name, plan.dropped) || (isInType(ts, name) && !isInMetadata(name));
      const isExported = ts.getCombinedModifierFlags(binding) & ts.ModifierFlags.Export;
      return !isExported && references.get(binding)?.every(isErased) && !isJsxFactory(view, binding.name!.getText());
    });
}

/** Takes bindings out of an import. The compiler leaves a changed import alone, so those it would elide go too. */
export function pruneImport(
  { ts }: FileView['api'],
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
