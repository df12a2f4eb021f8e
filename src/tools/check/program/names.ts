// Which declaration a name stands for, across files.
import type TS from 'typescript';
import type { ScannedFile } from '../../source/files/import-graph';
import { declarationsOf } from '../../source/syntax/bindings';
import { bodyOf, isTypeDeclaration } from '../../source/syntax/declarations';
import { findExport } from '../../source/tracing/re-exports';
import type { Reader } from '../../source/tracing/reader';
import { moduleOf, valueOf } from '../../source/tracing/values';

/** Follows imports and exports, and not the value of a constant. Undefined for what is no name, or has no one declaration. */
export function declarationBehind(reader: Reader, name: TS.Node): TS.Node | undefined {
  const steps = new Set([name]);
  for (const step of steps) {
    const next = stepAfter(reader, step);
    if (next === step) return step === name ? undefined : step;
    if (next) steps.add(next);
  }
  return undefined;
}

/** The module that an expression stands for as a whole. */
export function moduleAt(reader: Reader, node: TS.Node): ScannedFile | undefined {
  const value = valueOf(reader, node);
  return value.kind === 'module' ? value.file : undefined;
}

/** The node itself, where the way ends there. */
function stepAfter(reader: Reader, node: TS.Node): TS.Node | undefined {
  const { ts } = reader;
  const exported = (file: ScannedFile | undefined, name: string): TS.Node | undefined => {
    const found = file && findExport(reader, file, name);
    return found?.kind === 'node' ? found.node : undefined;
  };
  const imported = (specifier: TS.Node, name: string): TS.Node | undefined => {
    const module = moduleOf(reader, specifier);
    return exported(module.kind === 'module' ? module.file : undefined, name);
  };
  if (ts.isIdentifier(node)) {
    const values = declarationsOf(ts, node).filter((it) => !isTypeDeclaration(ts, it));
    return values.length === 1 ? values[0] : values.find((it) => bodyOf(ts, it) || ts.isClassLike(it));
  }
  if (ts.isPropertyAccessExpression(node)) {
    const file = moduleAt(reader, node.expression);
    return file ? exported(file, node.name.text) : node;
  }
  if (ts.isImportClause(node)) return imported(node.parent.moduleSpecifier, 'default');
  if (!ts.isImportSpecifier(node) && !ts.isExportSpecifier(node)) return node;
  const { moduleSpecifier } = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
  const name = node.propertyName ?? node.name;
  return moduleSpecifier ? imported(moduleSpecifier, name.text) : name;
}
