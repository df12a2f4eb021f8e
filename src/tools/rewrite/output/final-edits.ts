import type TS from 'typescript';
import { libraryNameAt } from '../../source/files/packages';
import { LIBRARY } from '../../source/files/paths';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { specifierOf } from '../../source/syntax/declarations';
import { isWithin } from '../../source/syntax/walk';
import { type Code, type FinalCode, Helper } from '../edits/code';
import type { Edit, Plan } from '../edits/plan';

/** An edit that is ready to be carried out. */
export type FinalEdit = Edit<FinalCode>;

/** The edits of a plan that no removal has made moot, after those that import the helpers which they call. */
export function finalEdits(ts: Compiler, { edits, dropped, source }: Plan): FinalEdit[] {
  const namespaces = new Map<string, string>();
  const named = (piece: Code[number]): FinalCode[number] =>
    piece instanceof Helper
      ? `${cached(namespaces, piece.module, () => unusedName(source, piece.module))}.${piece.name}`
      : piece;
  const isMoot = (edit: Edit): boolean => {
    const dropsItsNode = edit.kind === 'remove' || (edit.kind === 'replace' && !wraps(edit));
    return isWithin(dropsItsNode ? edit.node.parent : edit.node, dropped);
  };
  const final = edits
    .filter((edit) => !isMoot(edit))
    .map((edit): FinalEdit => ('code' in edit ? { ...edit, code: edit.code.map(named) } : edit));
  const imports = [...namespaces].map(([module, name]): FinalEdit => ({
    kind: 'insert',
    node: source,
    code: [importOf(ts, source, module.replace(LIBRARY, libraryNameAt(source.fileName)), name)],
    before: undefined,
  }));
  return [...imports, ...final];
}

/** Whether an edit only puts code around its node. It then goes outside any other edit of that node. */
export function wraps(edit: Edit): boolean {
  return edit.kind === 'replace' && edit.code.includes(edit.node);
}

/** How many statements at the start of a block or file are directives, such as 'use strict'. */
export function countDirectives(ts: Compiler, statements: readonly TS.Statement[]): number {
  const index = statements.findIndex((it) => !ts.isExpressionStatement(it) || !ts.isStringLiteral(it.expression));
  return index < 0 ? statements.length : index;
}

function unusedName(source: TS.SourceFile, module: string): string {
  let name = `_${module.replace(/\W/g, '_')}`;
  while (source.text.includes(name)) name += '$';
  return name;
}

/** Loads a module as the file loads its own. */
function importOf(ts: Compiler, source: TS.SourceFile, module: string, name: string): string {
  if (source.statements.some((it) => ts.isImportEqualsDeclaration(it) && specifierOf(ts, it))) {
    return `import ${name} = require('${module}');`;
  }
  return ts.isExternalModule(source)
    ? `import * as ${name} from '${module}';`
    : `const ${name} = require('${module}');`;
}
