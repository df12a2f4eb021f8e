import type TS from 'typescript';
import { declarationsOf } from '../../../source/syntax/bindings';
import type { Compiler } from '../../../source/syntax/compiler';
import { dottedName, unwrapped } from '../../../source/syntax/expressions';

/** The export of another package that a name or a call of it stands for, as in 'typeorm Entity' or 'mobx observable.ref'. */
export function packageExportAt(ts: Compiler, expression: TS.Expression): string | undefined {
  const node = unwrapped(ts, expression);
  let head = ts.isCallExpression(node) ? node.expression : node;
  const [, ...properties] = dottedName(ts, head)?.split('.') ?? [];
  while (ts.isPropertyAccessExpression(head)) head = head.expression;
  const [binding] = ts.isIdentifier(head) ? declarationsOf(ts, head) : [];
  const statement = binding && ts.findAncestor(binding, ts.isImportDeclaration);
  if (!statement) return undefined;
  const imported = ts.isImportSpecifier(binding) ? [(binding.propertyName ?? binding.name).text] : [];
  return `${(statement.moduleSpecifier as TS.StringLiteral).text} ${[...imported, ...properties].join('.')}`;
}
