// `// proviso-ignore some-rule: why` says that what a rule finds in the code below it is meant.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { type Fix, indentOf, insertAt } from './fixes/edits';

const DIRECTIVE = /\bproviso-ignore[ \t]+([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)/g;

/** Whether a comment names the rule, before the node or any code that holds it, or at the end of the node's line. */
export function isMeant(ts: Compiler, node: TS.Node, rule: string): boolean {
  const { text } = node.getSourceFile();
  if (!text.includes('proviso-ignore')) return false;
  const restOfLine = /.*/.exec(text.slice(node.getStart()))![0];
  const comments = [/\/\/[ \t]*proviso-ignore.*/.exec(restOfLine)?.[0] ?? ''];
  for (let holder = node; !ts.isSourceFile(holder); holder = holder.parent) {
    // A comment below a decorator is attached to the modifier or name that follows it.
    const modifiers = (ts.canHaveModifiers(holder) && holder.modifiers) || [];
    const keywords = modifiers.length > 0 ? [...modifiers.filter(ts.isModifier), ...firstAfter(holder, modifiers)] : [];
    comments.push(...[holder, ...keywords].map(commentsBefore));
  }
  const named = [...comments.join('\n').matchAll(DIRECTIVE)].flatMap(([, names]) => names!.split(','));
  return named.some((name) => name.trim() === rule);
}

/** Puts such a comment above the decorator, member or statement that holds a node. */
export function sayItIsMeant(ts: Compiler, node: TS.Node, rule: string): Fix {
  const holder = ts.findAncestor(node, (it) => ts.isDecorator(it) || ts.isClassElement(it) || ts.isStatement(it))!;
  const indent = indentOf(holder);
  const comment = indent === undefined ? `/* proviso-ignore ${rule} */ ` : `// proviso-ignore ${rule}\n${indent}`;
  return { description: 'Say that this is meant.', edits: [insertAt(holder.getStart(), comment)] };
}

function firstAfter(holder: TS.Node, modifiers: readonly TS.Node[]): TS.Node[] {
  const next = holder.getChildren().find(({ pos }) => pos >= modifiers.at(-1)!.end);
  return next ? [next] : [];
}

function commentsBefore(node: TS.Node): string {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  // A comment that ends the line of the code before belongs to that code.
  return node.pos === 0 ? trivia : trivia.replace(/^[ \t]*\/\/.*/, '');
}
