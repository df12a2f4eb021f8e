import MagicString from 'magic-string';
import type TS from 'typescript';
import { isJavaScript } from '../../source/files/paths';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { decoratorsOf } from '../../source/syntax/declarations';
import { type FinalCode, nodesIn } from '../edits/code';
import type { Plan } from '../edits/plan';
import { countDirectives, type FinalEdit, finalEdits, wraps } from './final-edits';

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;
/** Keeps what other edits have attached to a stretch of text. */
const CONTENT = { contentOnly: true };

/** Carries out a plan on the file's text. Unless code is moved, lines keep their numbers, for tools that ignore source maps. */
export function rewriteText(ts: Compiler, plan: Plan): MagicString {
  const editor = new TextEditor(ts, plan);
  const edits = finalEdits(ts, plan);
  // Text is cut before any is added, since a cut takes with it whatever was attached to that stretch.
  for (const edit of edits) editor.cut(edit);
  // Outermost first, so that brackets which open at one place nest.
  const width = ({ node }: FinalEdit): number => node.end - node.pos;
  // Of two that wrap one node, the later goes outside.
  const inOrder = [...edits.filter(wraps).reverse(), ...edits.filter((edit) => !wraps(edit))];
  for (const edit of inOrder.sort((a, b) => width(b) - width(a))) editor.add(edit);
  if (plan.breaksTypes && edits.length > 0) editor.skipTypeCheck();
  return editor.text;
}

class TextEditor {
  readonly text: MagicString;
  readonly #source: TS.SourceFile;
  readonly #scanner: TS.Scanner;
  /** For each list that was looked into, its nodes by where they end. */
  readonly #siblings = new Map<TS.Node, Map<number, TS.Node>>();
  readonly #lastMovedTo = new Map<number, TS.Node>();

  constructor(
    readonly ts: Compiler,
    readonly plan: Plan,
  ) {
    this.#source = plan.source;
    this.text = new MagicString(plan.source.text);
    this.#scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, plan.source.text);
  }

  cut(edit: FinalEdit): void {
    const { ts } = this;
    const { node } = edit;
    let from = this.#start(node);
    if (edit.kind === 'replace') {
      for (const kept of nodesIn(edit.code)) {
        this.#erase(from, this.#start(kept));
        from = kept.end;
      }
      this.#erase(from, node.end);
    } else if (edit.kind === 'take') {
      this.#erase(from, this.#start(edit.taken));
      this.#erase(edit.taken.end, node.end);
      // As below.
      if (ts.isClassExpression(node.parent) && node.end < this.#nextToken(node.end))
        this.text.remove(node.end, this.#nextToken(node.end));
    } else if (edit.kind === 'remove' && ts.isDecorator(node) && ts.isClassExpression(node.parent)) {
      // A line break must not come between `return` and `class`.
      this.text.remove(from, this.#nextToken(node.end));
    } else if (edit.kind === 'remove') {
      this.#erase(from, node.end);
      if (!ts.isDecorator(node) && !ts.isStatement(node)) this.#eraseComma(node);
    }
  }

  add(edit: FinalEdit): void {
    const { ts, text } = this;
    const { node } = edit;
    if (edit.kind === 'insert') return this.#insert(edit);
    if (edit.kind === 'addMember') return this.#addMember(edit);
    this.#keepApart(node);
    if (edit.kind === 'take' && edit.text) return void text.appendLeft(this.#start(node), edit.text);
    if (edit.kind === 'take') return this.#endPrevious(node.parent);
    if (edit.kind === 'remove') return this.#endPrevious(ts.isDecorator(node) ? node.parent : node);
    if (edit.kind === 'replace') return this.#replace(node, edit.code);
    const last = decoratorsOf(ts, node).at(-1);
    const at = edit.above || !last ? this.#start(edit.above ?? node) : this.#nextToken(last.end);
    text.appendRight(at, `@${edit.code.join('')} `);
  }

  /** For loaders that type-check what they are handed. No erasable syntax narrows a type as `assert` did. */
  skipTypeCheck(): void {
    if (isJavaScript(this.#source.fileName)) return;
    const shebang = /^#!.*\r?\n/.exec(this.#source.text)?.[0] ?? '';
    this.text.prependLeft(shebang.length, '// @ts-nocheck\n');
    this.#takeBackLine();
  }

  /** Drops a line break among the imports that means nothing, so that the lines below get their numbers back. */
  #takeBackLine(): void {
    const { text, statements } = this.#source;
    for (const [index, statement] of statements.entries()) {
      const next = statements[index + 1];
      if (!next || !this.ts.isImportDeclaration(statement)) return;
      const gap = text.slice(statement.end, this.#start(next));
      const isSpare = /^\r?\n\r?\n/.test(gap) || (/^\r?\n$/.test(gap) && text[statement.end - 1] === ';');
      if (isSpare) return void this.text.overwrite(statement.end, text.indexOf('\n', statement.end) + 1, ' ', CONTENT);
    }
  }

  #replace(node: TS.Node, code: FinalCode): void {
    const kept = nodesIn(code);
    const texts = [''];
    for (const piece of code) texts.push(typeof piece === 'string' ? texts.pop() + piece : '');
    // The first and last text stand at the ends of the node, and so around any line breaks that are left of it.
    this.text.appendRight(this.#start(node), texts[0]!);
    kept.forEach((it, index) => this.text.prependLeft(it === kept.at(-1) ? node.end : it.end, texts[index + 1]!));
    if (kept[0] !== node) this.#endStatementBefore(node);
  }

  #insert({ node, code, before, after }: FinalEdit & { kind: 'insert' }): void {
    if (after) return void this.text.appendLeft(after.end, ` ${code.join('')}`);
    const { statements } = node;
    const directives = countDirectives(this.ts, statements);
    const next = before ?? statements[directives];
    // A file's header comment stays at its top, and what is added to a block stays on the line of the bracket.
    if (next && this.ts.isSourceFile(node)) this.text.appendLeft(this.#start(next), `${code.join('')} `);
    else this.#writeAt(next?.pos ?? statements.end, [before || directives > 0 ? '; ' : ' ', ...code]);
  }

  #addMember({ node, code, isLast }: FinalEdit & { kind: 'addMember' }): void {
    this.#writeAt(isLast ? node.members.end : node.members.pos, [isLast ? '; ' : ' ', ...code]);
  }

  /** Writes code after all that has been written at a place, and moves its nodes there. */
  #writeAt(place: number, code: FinalCode): void {
    for (const piece of code) {
      if (typeof piece === 'string') {
        this.text.appendLeft(this.#lastMovedTo.get(place)?.end ?? place, piece);
      } else {
        this.text.move(this.#start(piece), piece.end, place);
        this.#lastMovedTo.set(place, piece);
      }
    }
  }

  /** In minified code, an edit could join the tokens around it: `return` to a name, or an added `!` to `==`. */
  #keepApart(node: TS.Node): void {
    const { text } = this.#source;
    const start = this.#start(node);
    if (WORD_CHARACTER.test(text.charAt(start - 1))) this.text.appendLeft(start, ' ');
    const next = text.charAt(node.end);
    if (WORD_CHARACTER.test(next) || next === '=') this.text.appendRight(node.end, ' ');
  }

  /** For code that may now begin with a bracket, and may be the start of its statement. */
  #endStatementBefore(node: TS.Node): void {
    let first = node;
    while (!this.ts.isStatement(first) && first.parent.pos === node.pos) first = first.parent;
    if (this.ts.isExpressionStatement(first)) this.#endPrevious(first);
  }

  /** In code without semicolons, what now comes next might be read as a continuation of the line before. */
  #endPrevious(node: TS.Node): void {
    const { ts, plan } = this;
    const { statements, members } = node.parent as { statements?: readonly TS.Node[]; members?: readonly TS.Node[] };
    const byEnd = (): Map<number, TS.Node> => new Map((statements ?? members ?? []).map((it) => [it.end, it]));
    const previous = cached(this.#siblings, node.parent, byEnd).get(node.pos);
    if (!previous || plan.dropped.has(previous) || this.#source.text[previous.end - 1] === ';') return;
    const isClosed =
      ts.isFunctionLike(previous) || ts.isClassLike(previous) || ts.isClassStaticBlockDeclaration(previous);
    if (!isClosed) this.text.appendLeft(previous.end, ';');
  }

  #eraseComma(node: TS.Node): void {
    const { ts, plan } = this;
    const next = this.#nextToken(node.end);
    if (this.#source.text[next] === ',') return this.#erase(next, next + 1);
    // The last of a list. Only declarations and import clauses forbid the comma that would be left trailing.
    const { parent } = node;
    const siblings = ts.isVariableDeclarationList(parent) ? parent.declarations : [];
    const last = ts.isImportClause(parent) ? parent.name : siblings.findLast((it) => !plan.dropped.has(it));
    if (last) this.#erase(this.#nextToken(last.end), this.#nextToken(last.end) + 1);
  }

  #erase(start: number, end: number): void {
    for (const { index, 0: line } of this.#source.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      this.text.remove(start + index, start + index + line.length);
    }
  }

  #start(node: TS.Node): number {
    return node.getStart(this.#source);
  }

  #nextToken(position: number): number {
    this.#scanner.resetTokenState(position);
    this.#scanner.scan();
    return this.#scanner.getTokenStart();
  }
}
