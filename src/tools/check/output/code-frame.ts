import type TS from 'typescript';

/** The line on which a node starts, numbered, with the node underlined as far as that line goes. */
export function codeFrame(node: TS.Node): string {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
  const starts = source.getLineStarts();
  const text = source.text.slice(starts[line], starts[line + 1]).trimEnd();
  // Tabs are kept, so that the underline starts in the right place however wide they are.
  const indent = text.slice(0, character).replace(/[^\t]/g, ' ');
  const underline = '^'.repeat(Math.max(1, Math.min(node.getWidth(), text.length - character)));
  const number = String(line + 1);
  return `${number} | ${text}\n${' '.repeat(number.length)} | ${indent}${underline}`;
}
