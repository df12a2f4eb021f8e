import type TS from 'typescript';
import type { FileView } from '../../source/project';
import { groupBy } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { childrenOf, placeOf } from '../../source/syntax/walk';
import { type FinalCode, nodesIn } from '../edits/code';
import type { Plan, Statements } from '../edits/plan';
import { countDirectives, type FinalEdit, finalEdits, wraps } from './final-edits';
import { keepHeader } from './header';
import { pruneImport, unwantedImports } from './imports';
import { parseSnippet, type Position } from './snippets';
import { forgetDecorators } from './undecorated';

/** Carries out a plan on the compiler's syntax tree of the file, which earlier transformers may have changed. */
export function rewriteTree(
  view: FileView,
  plan: Plan,
  context: TS.TransformationContext,
  source: TS.SourceFile,
): TS.SourceFile {
  const { ts } = view;
  if (source.kind !== view.source.kind) {
    throw new Error(
      `ts-proviso: ${source.fileName} is being compiled by another version of TypeScript than the ${ts.version} ` +
        'that its project has installed. Make the build tool use that one.',
    );
  }
  const edits = finalEdits(ts, plan);
  if (edits.length === 0) return source;
  const editor = new TreeEditor(ts, context, edits, unwantedImports(view, plan, context.getCompilerOptions()));
  const rewritten = editor.rewrite(source);
  for (const node of plan.essential) if (editor.hasMissed(node)) throw replacedError(node);
  return keepHeader(ts, context.factory, source, rewritten);
}

function replacedError(node: TS.Node): Error {
  return new Error(
    `ts-proviso: another transformer has replaced '${node.getText()}' in ${node.getSourceFile().fileName}. ` +
      'Put ts-proviso/transformer first.',
  );
}

/** The plan was made on another tree of the same text, so nodes are matched by their place. */
class TreeEditor {
  readonly #editsAt: ReadonlyMap<string, FinalEdit[]>;
  readonly #unwantedImports: ReadonlySet<string>;
  /** The nodes that the edits keep, each with its rewritten counterpart once that has been met. */
  readonly #kept = new Map<string, TS.Node | undefined>();

  constructor(
    readonly ts: Compiler,
    readonly context: TS.TransformationContext,
    edits: readonly FinalEdit[],
    unwanted: readonly TS.Node[],
  ) {
    const innermostFirst = edits.toSorted((a, b) => +wraps(a) - +wraps(b));
    this.#editsAt = groupBy(innermostFirst, ({ node }) => this.#placeOf(node));
    this.#unwantedImports = new Set(unwanted.map(placeOf));
    for (const edit of edits) {
      for (const node of 'code' in edit ? nodesIn(edit.code) : []) this.#kept.set(placeOf(node), undefined);
    }
  }

  /** Works from the leaves up and not by recursion, as a tree may be deeper than the stack. */
  rewrite(source: TS.SourceFile): TS.SourceFile {
    const { ts } = this;
    const nodes: { node: TS.Node; parent?: TS.Node }[] = [{ node: source }];
    for (const { node } of nodes) {
      if (!ts.isImportDeclaration(node))
        for (const child of childrenOf(node)) nodes.push({ node: child, parent: node });
    }
    const results = new Map<TS.Node, TS.Node | undefined>();
    const withChangedChild = new Set<TS.Node | undefined>();
    const resultOf = (node: TS.Node): TS.Node | undefined => (results.has(node) ? results.get(node) : node);
    for (const { node, parent } of nodes.reverse()) {
      const place = this.#placeOf(node);
      const isRemoved = this.#editsAt.get(place)?.some(({ kind }) => kind === 'remove');
      const updated = withChangedChild.has(node) && !isRemoved ? ts.visitEachChild(node, resultOf, this.context) : node;
      const result = this.#edit(updated, place);
      if (result && result !== node && ts.isClassLike(result))
        forgetDecorators(ts, this.context.getCompilerOptions(), result);
      if (this.#kept.has(place)) this.#kept.set(place, result);
      const left = this.#leftAt(place, result);
      if (left === node) continue;
      results.set(node, left);
      withChangedChild.add(parent);
    }
    return resultOf(source) as TS.SourceFile;
  }

  /** Whether an edit keeps a node that the rewritten tree did not have. */
  hasMissed(node: TS.Node): boolean {
    return this.#kept.has(placeOf(node)) && !this.#kept.get(placeOf(node));
  }

  #placeOf(node: TS.Node): string {
    return this.ts.isSourceFile(node) ? 'file' : placeOf(this.ts.getOriginalNode(node));
  }

  #edit(node: TS.Node, place: string): TS.Node | undefined {
    const { ts } = this;
    const isUnwanted = (binding: TS.Node): boolean => this.#unwantedImports.has(this.#placeOf(binding));
    if (ts.isImportDeclaration(node)) return pruneImport(ts, this.context, node, isUnwanted);
    if (ts.isImportEqualsDeclaration(node) && isUnwanted(node)) return undefined;
    const edits = this.#editsAt.get(place) ?? [];
    let current = node;
    for (const edit of edits) {
      if (edit.kind === 'remove') return undefined;
      if (edit.kind === 'replace') current = this.#replace(edit, current);
      if (edit.kind === 'addMember') current = this.#addMember(edit, current as TS.ClassLikeDeclaration);
      if (edit.kind === 'decorate') current = this.#decorate(edit, current as TS.MethodDeclaration);
    }
    const insertions = edits.filter((edit) => edit.kind === 'insert');
    return insertions.length > 0 ? this.#insert(insertions, current as Statements) : current;
  }

  /** What stands in a node's place, which is not the node if that has been taken away. */
  #leftAt(place: string, result: TS.Node | undefined): TS.Node | undefined {
    const taking = this.#editsAt.get(place)?.find((edit) => edit.kind === 'take');
    if (!taking) return result;
    return taking.text === undefined ? undefined : this.#parse([taking.text], 'expression');
  }

  #addMember({ code, isLast }: FinalEdit & { kind: 'addMember' }, node: TS.ClassLikeDeclaration): TS.Node {
    const { ts } = this;
    const { factory } = this.context;
    const added = this.#parse(code, 'member') as TS.ClassElement;
    const members = isLast ? [...node.members, added] : [added, ...node.members];
    const heading = [node.modifiers, node.name, node.typeParameters, node.heritageClauses] as const;
    return ts.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, ...heading, members)
      : factory.updateClassExpression(node, ...heading, members);
  }

  #replace({ node, code }: FinalEdit & { kind: 'replace' }, current: TS.Node): TS.Node {
    const { ts } = this;
    const isBlock = typeof code[0] === 'string' && code[0].startsWith('{');
    const isArrowBody = isBlock && ts.isArrowFunction(node.parent) && node.parent.body === node;
    const position = ts.isStatement(node) ? 'statement' : ts.isTypeNode(node) ? 'type' : 'expression';
    return this.#parse(code, isArrowBody ? 'arrowBody' : position, (kept) =>
      kept === node ? current : this.#counterpartOf(kept),
    );
  }

  #counterpartOf(kept: TS.Node): TS.Node {
    const counterpart = this.#kept.get(placeOf(kept));
    if (!counterpart) throw replacedError(kept);
    return counterpart;
  }

  #decorate({ code, above }: FinalEdit & { kind: 'decorate' }, node: TS.MethodDeclaration): TS.Node {
    const { ts } = this;
    const { factory } = this.context;
    const decorator = factory.createDecorator(this.#parse(code, 'expression') as TS.Expression);
    const isAbove = (it: TS.Node): boolean => ts.isDecorator(it) && (!above || ts.getOriginalNode(it).pos < above.pos);
    const modifiers = node.modifiers ?? factory.createNodeArray<TS.ModifierLike>();
    const position = modifiers.findLastIndex(isAbove) + 1;
    // Decorators may stand before `export` or after it, but all on one side.
    const at = position > 0 ? position : Math.max(modifiers.findIndex(ts.isDecorator), 0);
    return factory.replaceDecoratorsAndModifiers(node, modifiers.toSpliced(at, 0, decorator));
  }

  #insert(edits: readonly (FinalEdit & { kind: 'insert' })[], node: Statements): TS.Node {
    const { ts } = this;
    const { factory } = this.context;
    const pending = new Set(edits.toSorted((a, b) => (a.before?.pos ?? -1) - (b.before?.pos ?? -1)));
    const take = (isDue: (edit: (typeof edits)[number]) => boolean): TS.Statement[] =>
      [...pending]
        .filter((edit) => isDue(edit) && pending.delete(edit))
        .map(({ code }) => this.#parse(code, 'statement') as TS.Statement);
    // What follows a statement goes by that statement, since ts-jest has moved each `jest.mock` to the top.
    const withInserted = (statement: TS.Statement): TS.Statement[] => {
      const { pos, end } = ts.getOriginalNode(statement);
      const ahead = take(({ before, after }) => !after && (before?.pos ?? -1) <= pos);
      return [...ahead, statement, ...take(({ after }) => after?.end === end)];
    };
    const directives = countDirectives(ts, node.statements);
    const all = [
      ...node.statements.slice(0, directives),
      ...node.statements.slice(directives).flatMap(withInserted),
      ...take(() => true),
    ];
    const statements = ts.setTextRange(factory.createNodeArray(all), node.statements);
    if (ts.isModuleBlock(node)) return factory.updateModuleBlock(node, statements);
    return ts.isBlock(node) ? factory.updateBlock(node, statements) : factory.updateSourceFile(node, statements);
  }

  #parse(
    code: FinalCode,
    position: Position,
    counterpart = (kept: TS.Node): TS.Node => this.#counterpartOf(kept),
  ): TS.Node {
    return parseSnippet(this.ts, this.context, code, position, counterpart);
  }
}
