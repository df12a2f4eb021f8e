// A plan in the form in which it is carried out on the compiler's tree. That is another tree of the same text, so nodes
// are known by their place. None is held, so the plan's own tree can be collected before the compiler needs the room.
import type TS from 'typescript';
import type { FileView } from '../../source/project';
import type { Compiler } from '../../source/syntax/compiler';
import { placeOf } from '../../source/syntax/walk';
import { type FinalCode, nodesIn } from '../edits/code';
import type { Plan } from '../edits/plan';
import { type FinalEdit, finalEdits, wraps } from './final-edits';
import { unwantedImports } from './imports';
import { hole, type Position, type Snippet } from './snippets';

export type TreeEdit = { readonly place: string } & (
  | { readonly kind: 'remove' }
  | { readonly kind: 'replace'; readonly snippet: Snippet }
  | { readonly kind: 'decorate'; readonly snippet: Snippet; readonly above: number | undefined }
  | { readonly kind: 'take'; readonly snippet: Snippet | undefined }
  | { readonly kind: 'addMember'; readonly snippet: Snippet; readonly isLast: boolean }
  /** `before` is where a statement starts, and `after` where one ends. */
  | {
      readonly kind: 'insert';
      readonly snippet: Snippet;
      readonly before: number | undefined;
      readonly after: number | undefined;
    }
);

/** All that is to be done to one file. */
export interface TreeEdits {
  readonly ts: Compiler;
  /** Of two at one place, the inner comes first. */
  readonly edits: readonly TreeEdit[];
  readonly unwantedImports: readonly string[];
  /** The places that it is an error for another transformer to have taken away. */
  readonly essential: readonly string[];
}

/** The place of a file as a whole, which an earlier transformer may have given other bounds. */
export const WHOLE_FILE = 'file';

/** `options` are those that the file is emitted with. */
export function treeEditsOf(view: FileView, plan: Plan, options: TS.CompilerOptions): TreeEdits {
  const { ts } = view;
  const edits = finalEdits(ts, plan).toSorted((a, b) => +wraps(a) - +wraps(b));
  return {
    ts,
    edits: edits.map((edit) => treeEdit(ts, edit)),
    unwantedImports: edits.length > 0 ? unwantedImports(view, plan, options).map(placeOf) : [],
    essential: [...plan.essential].map(placeOf),
  };
}

function treeEdit(ts: Compiler, edit: FinalEdit): TreeEdit {
  const { kind, node } = edit;
  const place = ts.isSourceFile(node) ? WHOLE_FILE : placeOf(node);
  const snippet = (code: FinalCode, position: Position): Snippet => {
    const kept = nodesIn(code);
    const text = code.map((piece) => (typeof piece === 'string' ? piece : hole(kept.indexOf(piece)))).join('');
    return { text, position, kept: kept.map(placeOf) };
  };
  switch (kind) {
    case 'remove':
      return { kind, place };
    case 'replace':
      return { kind, place, snippet: snippet(edit.code, positionOf(ts, node, edit.code)) };
    case 'decorate':
      return { kind, place, snippet: snippet(edit.code, 'expression'), above: edit.above?.pos };
    case 'take':
      return { kind, place, snippet: edit.text === undefined ? undefined : snippet([edit.text], 'expression') };
    case 'addMember':
      return { kind, place, snippet: snippet(edit.code, 'member'), isLast: edit.isLast };
    case 'insert':
      return {
        kind,
        place,
        snippet: snippet(edit.code, 'statement'),
        before: edit.before?.pos,
        after: edit.after?.end,
      };
  }
}

/** The position of code that replaces a node. */
function positionOf(ts: Compiler, node: TS.Node, [first]: FinalCode): Position {
  const isBlock = typeof first === 'string' && first.startsWith('{');
  if (isBlock && ts.isArrowFunction(node.parent) && node.parent.body === node) return 'arrowBody';
  return ts.isStatement(node) ? 'statement' : ts.isTypeNode(node) ? 'type' : 'expression';
}
