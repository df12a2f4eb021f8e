import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';

/**
 * Keeps the comments at the top of a file, such as a licence. The compiler writes those that a blank line follows in
 * any case. The rest belong to the first statement, and would go with it if it is removed or moved down.
 */
export function keepHeader(
  ts: Compiler,
  factory: TS.NodeFactory,
  original: TS.SourceFile,
  rewritten: TS.SourceFile,
): TS.SourceFile {
  const [first] = original.statements;
  if (!first || first.pos < 0) return rewritten;
  const position = rewritten.statements.findIndex((it) => ts.getOriginalNode(it) === ts.getOriginalNode(first));
  if (position === 0 || (position > 0 && !ts.isImportDeclaration(first))) return rewritten;
  if (position > 0) ts.setEmitFlags(rewritten.statements[position]!, ts.EmitFlags.NoLeadingComments);

  const holder = factory.createNotEmittedStatement(first);
  ts.setTextRange(holder, { pos: -1, end: -1 });
  for (const { kind, pos, end } of attachedComments(ts, original, first)) {
    const closing = kind === ts.SyntaxKind.MultiLineCommentTrivia ? '*/' : '';
    ts.addSyntheticLeadingComment(holder, kind, original.text.slice(pos + '//'.length, end - closing.length), true);
  }
  const statements = ts.setTextRange(factory.createNodeArray([holder, ...rewritten.statements]), rewritten.statements);
  return factory.updateSourceFile(rewritten, statements);
}

/** The comments above a statement, but for a first group of them that a blank line sets apart. */
function attachedComments(ts: Compiler, { text }: TS.SourceFile, statement: TS.Node): TS.CommentRange[] {
  const comments = ts.getLeadingCommentRanges(text, statement.pos) ?? [];
  const lastDetached = comments.findIndex(({ end }) =>
    /^[ \t]*(?:\r\n?|\n)[ \t]*[\r\n]/.test(text.slice(end, end + 200)),
  );
  return comments.slice(lastDetached + 1);
}
