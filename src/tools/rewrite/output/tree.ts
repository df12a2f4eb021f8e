import type TS from 'typescript';
import { isForm } from '../../source/tracing/marks';
import { bindingsOf } from '../../source/syntax/bindings';
import { isWithin } from '../../source/syntax/nodes';
import type { Compiler } from '../../source/syntax/compiler';
import { type Edit, type Helper, HELPERS, type Literal, type Plan, remainderOf } from '../edits/plan';
import type { FileView } from '../../source/project';
import {
  afterDirectives,
  effectiveEdits,
  helperModules,
  importStyle,
  isInStatementList,
  namespaceFor,
} from './helpers';
import { importsLeftAsTypes, pruneImport } from './imports';

/** Carries out a plan on the compiler's syntax tree of the file, which earlier transformers may have changed. */
export function rewriteTree(
  view: FileView,
  plan: Plan,
  context: TS.TransformationContext,
  source: TS.SourceFile,
): TS.SourceFile {
  const { ts } = view.api;
  const edits = effectiveEdits(plan);
  if (edits.length === 0) return source;
  const editor = new TreeEditor(ts, context.factory, plan.source);
  const editsAt = new Map<string, Edit[]>();
  for (const edit of edits) {
    const key = editor.keyOf(edit.node);
    editsAt.set(key, [...(editsAt.get(key) ?? []), edit]);
  }

  const unwantedImports = new Set(
    [
      ...importsLeftAsTypes(view, plan, context.getCompilerOptions()),
      ...plan.source.statements
        .filter(ts.isImportDeclaration)
        .flatMap((it) => bindingsOf(ts, it))
        .filter(({ name }) => isWithin(name, plan.dropped)),
    ].map((binding) => editor.keyOf(binding)),
  );
  const isUnwanted = (node: TS.Node): boolean => unwantedImports.has(editor.keyOf(node));

  const visit = (node: TS.Node): TS.Node | undefined => {
    if (ts.isImportDeclaration(node)) return pruneImport(view.api, context, node, isUnwanted);
    if (ts.isImportEqualsDeclaration(node) && isUnwanted(node)) return undefined;
    const own = editsAt.get(editor.keyOf(node)) ?? [];
    const removal = own.find(({ kind }) => kind === 'remove');
    if (removal)
      return ts.isStatement(node) && !isInStatementList(removal.node) ? context.factory.createBlock([]) : undefined;
    const visited = ts.visitEachChild(node, visit, context);
    if (ts.isExpressionStatement(node) && ts.isCallExpression(node.expression)) {
      const [edit] = editsAt.get(editor.keyOf(node.expression)) ?? [];
      const call = (visited as TS.ExpressionStatement).expression as TS.CallExpression;
      if (edit?.kind === 'unwrap' && edit.remainder === 'block') return remainderOf(call, 'block');
    }
    return own.reduce((current, edit) => editor.apply(edit, current, node), visited);
  };
  return editor.addImports(ts.visitEachChild(source, visit, context), helperModules(edits));
}

class TreeEditor {
  constructor(
    readonly ts: Compiler,
    readonly factory: TS.NodeFactory,
    readonly analysed: TS.SourceFile,
  ) {}

  /** The plan was made on another tree of the same text, so nodes are matched by their place. */
  keyOf(node: TS.Node): string {
    const { kind, pos, end } = this.ts.getOriginalNode(node);
    return `${kind} ${pos} ${end}`;
  }

  /** `node` has had its children rewritten; `before` is the same node as it came in. */
  apply(edit: Edit, node: TS.Node, before: TS.Node): TS.Node {
    const { ts, factory } = this;
    switch (edit.kind) {
      case 'remove':
        return node;
      case 'blank':
        return ts.isArrowFunction(edit.node.parent) ? factory.createBlock([]) : factory.createVoidZero();
      case 'unwrap':
        return edit.remainder === 'block' ? node : this.#unwrap(edit, node as TS.CallExpression);
      case 'pure':
        return ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, '#__PURE__');
      case 'hideType':
        return factory.createKeywordTypeNode(ts.SyntaxKind.AnyKeyword);
      case 'decorate':
        return this.#decorate(edit, node as TS.MethodDeclaration, before as TS.MethodDeclaration);
      case 'checkConstructor': {
        const check = factory.createCallExpression(this.#helper('nullCheckConstructor'), undefined, [
          factory.createMetaProperty(ts.SyntaxKind.NewKeyword, factory.createIdentifier('target')),
          ...edit.args.map((it) => this.#literal(it)),
          factory.createIdentifier('arguments'),
        ]);
        const body = node as TS.Block;
        return factory.updateBlock(body, this.#insert(body.statements, [factory.createExpressionStatement(check)]));
      }
    }
  }

  addImports(source: TS.SourceFile, modules: readonly string[]): TS.SourceFile {
    const { ts, factory } = this;
    const imports = modules.map((module) => {
      const name = factory.createIdentifier(namespaceFor(this.analysed, module));
      const specifier = factory.createStringLiteral(module);
      const style = importStyle(ts, this.analysed);
      if (style === 'import') {
        const clause = factory.createImportClause(false, undefined, factory.createNamespaceImport(name));
        return factory.createImportDeclaration(undefined, clause, specifier);
      }
      if (style === 'importEquals') {
        const reference = factory.createExternalModuleReference(specifier);
        return factory.createImportEqualsDeclaration(undefined, false, name, reference);
      }
      const loaded = factory.createCallExpression(factory.createIdentifier('require'), undefined, [specifier]);
      const declaration = factory.createVariableDeclaration(name, undefined, undefined, loaded);
      return factory.createVariableStatement(
        undefined,
        factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
      );
    });
    return factory.updateSourceFile(source, this.#insert(source.statements, imports));
  }

  #insert(statements: TS.NodeArray<TS.Statement>, added: readonly TS.Statement[]): TS.NodeArray<TS.Statement> {
    const all = statements.toSpliced(afterDirectives(this.ts, statements), 0, ...added);
    return this.ts.setTextRange(this.factory.createNodeArray(all), statements);
  }

  #unwrap({ remainder, brackets }: Edit & { kind: 'unwrap' }, call: TS.CallExpression): TS.Expression {
    const { factory } = this;
    let inner = remainderOf(call, remainder) as TS.Expression;
    if (brackets === 'detached') inner = factory.createComma(factory.createNumericLiteral(0), inner);
    if (brackets !== 'none') inner = factory.createParenthesizedExpression(inner);
    return remainder === 'call' ? factory.createCallExpression(inner, undefined, []) : inner;
  }

  #decorate(edit: Edit & { kind: 'decorate' }, node: TS.MethodDeclaration, before: TS.MethodDeclaration): TS.Node {
    const { ts, factory } = this;
    const helper = this.#helper(edit.helper);
    const args = isForm(edit.helper)
      ? [factory.createArrowFunction(undefined, undefined, [], undefined, undefined, factory.createTrue())]
      : edit.args?.map((it) => this.#literal(it));
    const decorator = factory.createDecorator(args ? factory.createCallExpression(helper, undefined, args) : helper);
    const isAbove = (it: TS.Node): boolean => ts.getOriginalNode(it).pos < (edit.above?.pos ?? before.end);
    const modifiers = node.modifiers ?? factory.createNodeArray<TS.ModifierLike>();
    const position = modifiers.findLastIndex((it) => ts.isDecorator(it) && isAbove(it)) + 1;
    // Decorators may stand before `export` or after it, but all on one side.
    const at = position > 0 ? position : Math.max(modifiers.findIndex(ts.isDecorator), 0);
    return factory.replaceDecoratorsAndModifiers(node, modifiers.toSpliced(at, 0, decorator));
  }

  #helper(helper: Helper): TS.Expression {
    const namespace: TS.Expression = this.factory.createIdentifier(namespaceFor(this.analysed, HELPERS[helper]));
    return helper
      .split('.')
      .reduce((owner, name) => this.factory.createPropertyAccessExpression(owner, name), namespace);
  }

  #literal(value: Literal): TS.Expression {
    const { factory } = this;
    if (typeof value === 'string') return factory.createStringLiteral(value);
    if (typeof value === 'boolean') return value ? factory.createTrue() : factory.createFalse();
    return value ? factory.createArrayLiteralExpression(value.map((it) => this.#literal(it))) : factory.createNull();
  }
}
