// JSDoc, read from the text of comments, as the parser is told to skip it.
import type TS from 'typescript';
import type { Compiler } from '../source/syntax/compiler';

const BLOCK_TAG = /(?:^|\s)@[a-z]/i;
const HIDING_TAG = /(?:^|\s)@(?:internal|private|protected|hidden|ignore)(?:\s|$)/;

/** The first paragraph of the first JSDoc comment that has one, on one line. */
export function summaryOf(ts: Compiler, declarations: readonly TS.Node[]): string | undefined {
  const summaries = declarations.map((declaration) => {
    const text = commentOn(ts, declaration);
    const end = withoutCode(text).search(BLOCK_TAG);
    const [paragraph] = (end < 0 ? text : text.slice(0, end)).trim().split(/\n\s*(?:\n|```)|^```/);
    return paragraph!.replace(/\s+/g, ' ').trim();
  });
  return summaries.find(Boolean);
}

/** Whether a declaration's JSDoc says that it is not for users. */
export function isTaggedHidden(ts: Compiler, declaration: TS.Node): boolean {
  return HIDING_TAG.test(withoutCode(commentOn(ts, declaration)));
}

/** Blanks out code, in which `@name` is a decorator and no tag. */
function withoutCode(text: string): string {
  return text.replace(/(`+)[^]*?\1/g, (code) => '_'.repeat(code.length));
}

function commentOn(ts: Compiler, declaration: TS.Node): string {
  const { text } = declaration.getSourceFile();
  // A comment may also stand between the decorators and what they decorate.
  const decorators = (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) || [];
  const comments = [declaration.pos, ...decorators.map(({ end }) => end)].flatMap((position) => [
    ...((position && ts.getTrailingCommentRanges(text, position)) || []).filter((it) => !it.hasTrailingNewLine),
    ...(ts.getLeadingCommentRanges(text, position) ?? []),
  ]);
  const comment = comments.map(({ pos, end }) => text.slice(pos, end)).findLast((it) => /^\/\*\*[^/]/.test(it));
  return comment?.slice(3, -2).replace(/^[ \t]*\*(?!\*) ?/gm, '') ?? '';
}
