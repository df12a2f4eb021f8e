import type TS from 'typescript';
import type { FileView } from '../../../source/project';
import { decoratorsOf } from '../../../source/syntax/declarations';
import { indentOf, insertAt, insertBefore, type TextEdit } from './edits';
import { libraryExport } from './names';

/** Puts `@contracted` on a class, below its other decorators. Undefined where no decorator can stand. */
export function addContracted(view: FileView, node: TS.ClassLikeDeclaration): TextEdit[] | undefined {
  const { ts, sources } = view;
  if (ts.isClassExpression(node) && sources.optionsAt(node).experimentalDecorators) return undefined;
  const { code, edits } = libraryExport(view, 'contracted');
  const lowest = decoratorsOf(ts, node).at(-1);
  if (!lowest) return [...edits, insertBefore(node, `@${code}`)];
  const indent = indentOf(lowest);
  return [...edits, insertAt(lowest.end, indent === undefined ? ` @${code}` : `\n${indent}@${code}`)];
}
