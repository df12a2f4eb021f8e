import type TS from 'typescript';

/** A range of a file's text, and what to put there. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** One way to mend a mistake. Its edits are in the mistake's file, and do not overlap. */
export interface Fix {
  readonly description: string;
  readonly edits: readonly TextEdit[];
}

/** Adds text at a position. */
export function insertAt(position: number, text: string): TextEdit {
  return { start: position, end: position, text };
}

/** Puts text in the place of a node. */
export function replace(node: TS.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

/** Takes away a node and the white space after it. */
export function remove(node: TS.Node): TextEdit {
  const space = /^\s*/.exec(node.getSourceFile().text.slice(node.end))![0];
  return { start: node.getStart(), end: node.end + space.length, text: '' };
}

/** Adds code before a node: on a line of its own, if the node starts one. */
export function insertBefore(node: TS.Node, code: string): TextEdit {
  const indent = indentOf(node);
  return insertAt(node.getStart(), indent === undefined ? `${code} ` : `${code}\n${indent}`);
}

/** The white space before a node; undefined if the node does not start its line. */
export function indentOf(node: TS.Node): string | undefined {
  const source = node.getSourceFile();
  const start = node.getStart();
  const before = source.text.slice(start - source.getLineAndCharacterOfPosition(start).character, start);
  return before.trim() === '' ? before : undefined;
}

/** The text of a node, with edits inside it made. */
export function editedText(node: TS.Node, edits: readonly TextEdit[]): string {
  const offset = node.getStart();
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (text, edit) => text.slice(0, edit.start - offset) + edit.text + text.slice(edit.end - offset),
      node.getText(),
    );
}
