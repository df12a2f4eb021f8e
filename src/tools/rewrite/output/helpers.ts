import type TS from 'typescript';
import { isWithin } from '../../source/syntax/nodes';
import type { Compiler } from '../../source/syntax/compiler';
import { type Edit, type Helper, HELPERS, type Plan } from '../edits/plan';

/** The edits that are not made moot by the removal of something around them. */
export function effectiveEdits({ edits, dropped }: Plan): Edit[] {
  return edits.filter(
    ({ kind, node }) => !isWithin(kind === 'remove' || kind === 'blank' ? node.parent : node, dropped),
  );
}

/** The entry points that a plan's edits call into. */
export function helperModules(edits: readonly Edit[]): string[] {
  const helpers = edits.flatMap((edit): Helper[] => {
    if (edit.kind === 'checkConstructor') return ['nullCheckConstructor'];
    return edit.kind === 'decorate' ? [edit.helper] : [];
  });
  return [...new Set(helpers.map((helper) => HELPERS[helper]))];
}

/** The name under which a file imports an entry point. No identifier of the file has it. */
export function namespaceFor(source: TS.SourceFile, module: string): string {
  let name = `_${module.replace(/\W/g, '_')}`;
  while (source.text.includes(name)) name += '$';
  return name;
}

/** How a file loads modules, so that an added import can do the same. */
export function importStyle(ts: Compiler, source: TS.SourceFile): 'import' | 'importEquals' | 'require' {
  if (
    source.statements.some((it) => ts.isImportEqualsDeclaration(it) && ts.isExternalModuleReference(it.moduleReference))
  ) {
    return 'importEquals';
  }
  return ts.isExternalModule(source) ? 'import' : 'require';
}

/** Where added statements go: after directives such as 'use strict'. */
export function afterDirectives(ts: Compiler, statements: readonly TS.Statement[]): number {
  const index = statements.findIndex((it) => !ts.isExpressionStatement(it) || !ts.isStringLiteral(it.expression));
  return index < 0 ? statements.length : index;
}

/** Whether a statement is one of a list, and so can be left out. The body of an `if` or a loop cannot. */
export function isInStatementList(statement: TS.Node): boolean {
  return 'statements' in statement.parent;
}
