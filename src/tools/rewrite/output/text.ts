import MagicString from 'magic-string';
import type TS from 'typescript';
import { isForm } from '../../source/tracing/marks';
import { decoratorsOf } from '../../source/syntax/nodes';
import type { Compiler } from '../../source/syntax/compiler';
import { type Edit, type Helper, HELPERS, type Plan, remainderOf } from '../edits/plan';
import { isJavaScript } from '../../source/files/paths';
import {
  afterDirectives,
  effectiveEdits,
  helperModules,
  importStyle,
  isInStatementList,
  namespaceFor,
} from './helpers';

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

/** Carries out a plan on the file's text. Lines keep their numbers, for the sake of tools that ignore source maps. */
export function rewriteText(ts: Compiler, plan: Plan): MagicString {
  const editor = new TextEditor(ts, plan);
  const edits = effectiveEdits(plan);
  // Text is cut before any is added, since a cut takes with it whatever was attached to that stretch.
  for (const edit of edits) editor.cut(edit);
  editor.addImports(helperModules(edits));
  // Outermost first, so that brackets which open at one place nest.
  for (const edit of edits.toSorted((a, b) => b.node.getWidth() - a.node.getWidth())) editor.add(edit);
  if (plan.breaksTypes && edits.length > 0) editor.skipTypeCheck();
  return editor.text;
}

class TextEditor {
  readonly text: MagicString;
  readonly #source: TS.SourceFile;

  constructor(
    readonly ts: Compiler,
    readonly plan: Plan,
  ) {
    this.#source = plan.source;
    this.text = new MagicString(plan.source.text);
  }

  cut(edit: Edit): void {
    const { ts } = this;
    const { node } = edit;
    if (edit.kind === 'unwrap') {
      const inner = remainderOf(edit.node, edit.remainder);
      this.#erase(node.getStart(), inner.getStart());
      // A semicolon after a block would end the `if` that it belongs to.
      this.#erase(inner.end, edit.remainder === 'block' ? node.parent.end : node.end);
    } else if (edit.kind === 'remove' && ts.isDecorator(node) && ts.isClassExpression(node.parent)) {
      // A line break must not come between `return` and `class`.
      this.text.remove(node.getStart(), this.#nextToken(node.end));
    } else if (edit.kind === 'remove' || edit.kind === 'blank') {
      this.#erase(node.getStart(), node.end);
      if (edit.kind === 'remove' && !ts.isDecorator(node) && !ts.isStatement(node)) this.#eraseComma(node);
    }
  }

  add(edit: Edit): void {
    const { ts, text } = this;
    const { node } = edit;
    const start = node.getStart();
    this.#keepApart(node);
    switch (edit.kind) {
      case 'remove':
        if (ts.isStatement(node) && !isInStatementList(node)) text.appendRight(start, '{}');
        else this.#endPrevious(ts.isDecorator(node) ? node.parent : node);
        return;
      case 'blank':
        text.appendRight(start, ts.isArrowFunction(node.parent) ? '{}' : '(void 0)');
        return this.#endStatementBefore(node);
      case 'unwrap':
        return this.#unwrap(edit);
      case 'pure':
        text.appendRight(start, '/*#__PURE__*/ ');
        return;
      case 'hideType':
        text.appendRight(start, '[').prependLeft(node.end, '][0]');
        return;
      case 'decorate': {
        const args = isForm(edit.helper) ? '() => true' : edit.args && JSON.stringify(edit.args).slice(1, -1);
        const decorator = `@${this.#helper(edit.helper)}${args ? `(${args})` : ''}`;
        const last = edit.above ? undefined : decoratorsOf(ts, node).at(-1);
        const at = edit.above?.getStart() ?? (last ? this.#nextToken(last.end) : start);
        text.appendRight(at, `${decorator} `);
        return;
      }
      case 'checkConstructor': {
        const args = JSON.stringify(edit.args).slice(1, -1);
        text.appendLeft(start + 1, ` ${this.#helper('nullCheckConstructor')}(new.target, ${args}, arguments);`);
      }
    }
  }

  addImports(modules: readonly string[]): void {
    const { statements } = this.#source;
    const style = importStyle(this.ts, this.#source);
    for (const module of modules) {
      const name = namespaceFor(this.#source, module);
      const statement = {
        import: `import * as ${name} from '${module}';`,
        importEquals: `import ${name} = require('${module}');`,
        require: `const ${name} = require('${module}');`,
      }[style];
      this.text.appendLeft(statements[afterDirectives(this.ts, statements)]!.getStart(), `${statement} `);
    }
  }

  /** For loaders that type-check what they are handed. No erasable syntax narrows a type as `assert` did. */
  skipTypeCheck(): void {
    if (isJavaScript(this.#source.fileName)) return;
    const shebang = /^#!.*\r?\n/.exec(this.#source.text)?.[0] ?? '';
    this.text.prependLeft(shebang.length, '// @ts-nocheck\n');
  }

  #unwrap({ node, remainder, brackets }: Edit & { kind: 'unwrap' }): void {
    const opening = { none: '', plain: '(', detached: '(0, ' }[brackets];
    const nonNull = remainder === 'nonNull' && !isJavaScript(this.#source.fileName) ? '!' : '';
    this.text.appendRight(node.getStart(), opening);
    this.text.prependLeft(node.end, `${opening && ')'}${nonNull}${remainder === 'call' ? '()' : ''}`);
    this.plan.breaksTypes ||= brackets === 'detached' && remainder === 'nonNull';
    this.#endStatementBefore(node);
  }

  /** In minified code, an edit could join the tokens around it: `return` to a name, or an added `!` to `==`. */
  #keepApart(node: TS.Node): void {
    const { text } = this.#source;
    const start = node.getStart();
    if (WORD_CHARACTER.test(text.charAt(start - 1))) this.text.appendLeft(start, ' ');
    const next = text.charAt(node.end);
    if (WORD_CHARACTER.test(next) || next === '=') this.text.appendRight(node.end, ' ');
  }

  /** For an expression that may now begin with a bracket, and may be the start of its statement. */
  #endStatementBefore(node: TS.Node): void {
    let first = node;
    while (!this.ts.isStatement(first) && first.parent.getStart() === node.getStart()) first = first.parent;
    if (this.ts.isExpressionStatement(first)) this.#endPrevious(first);
  }

  #helper(helper: Helper): string {
    return `${namespaceFor(this.#source, HELPERS[helper])}.${helper}`;
  }

  /** In code without semicolons, what now comes next might be read as a continuation of the line before. */
  #endPrevious(node: TS.Node): void {
    const { ts, plan } = this;
    const { statements, members } = node.parent as { statements?: readonly TS.Node[]; members?: readonly TS.Node[] };
    const siblings = statements ?? members ?? [];
    const previous = siblings[siblings.indexOf(node) - 1];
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

  #nextToken(position: number): number {
    const { ScriptTarget, LanguageVariant, createScanner } = this.ts;
    const scanner = createScanner(ScriptTarget.Latest, true, LanguageVariant.Standard, this.#source.text);
    scanner.resetTokenState(position);
    scanner.scan();
    return scanner.getTokenStart();
  }
}
