import type TS from 'typescript';
import { groupBy } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { childrenOf, placeOf } from '../../source/syntax/walk';
import type { Statements } from '../edits/plan';
import { countDirectives } from './final-edits';
import { keepHeader } from './header';
import { pruneImport } from './imports';
import { parseSnippet, type Snippet } from './snippets';
import { type TreeEdit, type TreeEdits, WHOLE_FILE } from './tree-edits';
import { forgetDecorators } from './undecorated';

/** Carries out edits on the compiler's syntax tree of the file, which earlier transformers may have changed. */
export function rewriteTree(
  planned: TreeEdits,
  context: TS.TransformationContext,
  source: TS.SourceFile,
): TS.SourceFile {
  const { ts, edits, essential } = planned;
  if (edits.length === 0) return source;
  if (source.kind !== ts.SyntaxKind.SourceFile) {
    throw new Error(
      `ts-proviso: ${(source as TS.SourceFile).fileName} is being compiled by another version of TypeScript than the ${ts.version} ` +
        'that its project has installed. Make the build tool use that one.',
    );
  }
  const editor = new TreeEditor(planned, context, source);
  const rewritten = editor.rewrite();
  for (const place of essential) if (editor.hasMissed(place)) throw replacedError(source, place);
  return keepHeader(ts, context.factory, source, rewritten);
}

function replacedError({ fileName, text }: TS.SourceFile, place: string): Error {
  const [, start, end] = place.split(' ').map(Number);
  return new Error(
    `ts-proviso: another transformer has replaced '${text.slice(start, end).trim()}' in ${fileName}. ` +
      'Put ts-proviso/transformer first.',
  );
}

class TreeEditor {
  readonly ts: Compiler;
  readonly #editsAt: ReadonlyMap<string, TreeEdit[]>;
  readonly #unwantedImports: ReadonlySet<string>;
  /** The places that the edits keep, each with its rewritten node once that has been met. */
  readonly #kept = new Map<string, TS.Node | undefined>();

  constructor(
    { ts, edits, unwantedImports }: TreeEdits,
    readonly context: TS.TransformationContext,
    readonly source: TS.SourceFile,
  ) {
    this.ts = ts;
    this.#editsAt = groupBy(edits, ({ place }) => place);
    this.#unwantedImports = new Set(unwantedImports);
    for (const edit of edits) {
      for (const place of ('snippet' in edit && edit.snippet?.kept) || []) this.#kept.set(place, undefined);
    }
  }

  /** Works from the leaves up and not by recursion, as a tree may be deeper than the stack. */
  rewrite(): TS.SourceFile {
    const { ts, source } = this;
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
  hasMissed(place: string): boolean {
    return this.#kept.has(place) && !this.#kept.get(place);
  }

  #placeOf(node: TS.Node): string {
    return this.ts.isSourceFile(node) ? WHOLE_FILE : placeOf(this.ts.getOriginalNode(node));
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
      if (edit.kind === 'replace') current = this.#parse(edit.snippet, { place, node: current });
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
    return taking.snippet && this.#parse(taking.snippet);
  }

  #addMember({ snippet, isLast }: TreeEdit & { kind: 'addMember' }, node: TS.ClassLikeDeclaration): TS.Node {
    const { ts } = this;
    const { factory } = this.context;
    const added = this.#parse(snippet) as TS.ClassElement;
    const members = isLast ? [...node.members, added] : [added, ...node.members];
    const heading = [node.modifiers, node.name, node.typeParameters, node.heritageClauses] as const;
    return ts.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, ...heading, members)
      : factory.updateClassExpression(node, ...heading, members);
  }

  #decorate({ snippet, above }: TreeEdit & { kind: 'decorate' }, node: TS.MethodDeclaration): TS.Node {
    const { ts } = this;
    const { factory } = this.context;
    const decorator = factory.createDecorator(this.#parse(snippet) as TS.Expression);
    const isAbove = (it: TS.Node): boolean => ts.isDecorator(it) && ts.getOriginalNode(it).pos < (above ?? Infinity);
    const modifiers = node.modifiers ?? factory.createNodeArray<TS.ModifierLike>();
    const position = modifiers.findLastIndex(isAbove) + 1;
    // Decorators may stand before `export` or after it, but all on one side.
    const at = position > 0 ? position : Math.max(modifiers.findIndex(ts.isDecorator), 0);
    return factory.replaceDecoratorsAndModifiers(node, modifiers.toSpliced(at, 0, decorator));
  }

  #insert(edits: readonly (TreeEdit & { kind: 'insert' })[], node: Statements): TS.Node {
    const { ts } = this;
    const { factory } = this.context;
    const pending = new Set(edits.toSorted((a, b) => (a.before ?? -1) - (b.before ?? -1)));
    const take = (isDue: (edit: (typeof edits)[number]) => boolean): TS.Statement[] =>
      [...pending]
        .filter((edit) => isDue(edit) && pending.delete(edit))
        .map(({ snippet }) => this.#parse(snippet) as TS.Statement);
    // What follows a statement goes by that statement, since ts-jest has moved each `jest.mock` to the top.
    const withInserted = (statement: TS.Statement): TS.Statement[] => {
      const { pos, end } = ts.getOriginalNode(statement);
      const ahead = take(({ before, after }) => after === undefined && (before ?? -1) <= pos);
      return [...ahead, statement, ...take(({ after }) => after === end)];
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

  /** `own` is what has been made so far of the node that the snippet replaces. */
  #parse(snippet: Snippet, own?: { place: string; node: TS.Node }): TS.Node {
    return parseSnippet(this.ts, this.context, snippet, (place) => {
      const counterpart = place === own?.place ? own.node : this.#kept.get(place);
      if (!counterpart) throw replacedError(this.source, place);
      return counterpart;
    });
  }
}
