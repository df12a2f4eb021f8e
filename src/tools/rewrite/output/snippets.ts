// Turns the code of an edit into nodes that the compiler can emit, so that no edit is written a second time as a tree.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { walk } from '../../source/syntax/walk';

/** Where some code is to stand, which decides how it is parsed. */
export type Position = 'statement' | 'expression' | 'arrowBody' | 'member' | 'type';

/** Code with holes for the nodes of the file that it keeps. */
export interface Snippet {
  readonly text: string;
  readonly position: Position;
  /** The place of the node for each hole. */
  readonly kept: readonly string[];
}

const HOLE = '__proviso_kept_';

export const hole = (index: number): string => HOLE + index;

/** Parses a snippet. `counterpart` gives the compiler's node for each place that it keeps. */
export function parseSnippet(
  ts: Compiler,
  context: TS.TransformationContext,
  { text, position, kept }: Snippet,
  counterpart: (place: string) => TS.Node,
): TS.Node {
  const parsed = parse(ts, text, position);
  walk(parsed, (node) => forgetPlace(ts, node));

  const keptAt = (name: TS.Node): TS.Node | undefined =>
    ts.isIdentifier(name) && name.text.startsWith(HOLE)
      ? counterpart(kept[Number(name.text.slice(HOLE.length))]!)
      : undefined;
  const fill = (node: TS.Node): TS.Node => {
    const statement = ts.isExpressionStatement(node) ? keptAt(node.expression) : undefined;
    if (statement && !ts.isExpression(statement)) return statement;
    return keptAt(ts.isTypeReferenceNode(node) ? node.typeName : node) ?? ts.visitEachChild(node, fill, context);
  };
  const filled = fill(parsed);
  for (const { kind, pos, end } of ts.getLeadingCommentRanges(text, 0) ?? []) {
    ts.addSyntheticLeadingComment(filled, kind, text.slice(pos + '/*'.length, end - '*/'.length));
  }
  return filled;
}

function parse(ts: Compiler, text: string, position: Position): TS.Node {
  const first = (whole: string): TS.Statement =>
    ts.createSourceFile('snippet.ts', whole, ts.ScriptTarget.Latest).statements[0]!;
  const expression = (whole: string): TS.Expression => (first(whole) as TS.ExpressionStatement).expression;
  switch (position) {
    case 'statement':
      return first(text);
    case 'expression':
      return (expression(`(${text})`) as TS.ParenthesizedExpression).expression;
    case 'arrowBody':
      return (expression(`() => ${text}`) as TS.ArrowFunction).body;
    case 'member':
      return (first(`class C { ${text} }`) as TS.ClassDeclaration).members[0]!;
    case 'type':
      return (first(`type T = ${text}`) as TS.TypeAliasDeclaration).type;
  }
}

/** Makes a parsed node one that the compiler takes for made up, or it would look for its text in the user's file. */
function forgetPlace(ts: Compiler, node: TS.Node): void {
  const nowhere = { pos: -1, end: -1 };
  Object.assign(node, nowhere, { flags: node.flags | ts.NodeFlags.Synthesized });
  node.forEachChild(
    () => undefined,
    (list) => void ts.setTextRange(list, nowhere),
  );
}
