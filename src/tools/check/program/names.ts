// Which declaration a name stands for, across files.
import type TS from 'typescript';
import type { ScannedFile } from '../../source/files/import-graph';
import { declarationsOf, namespaceMember } from '../../source/syntax/bindings';
import { bindingsOf, bodyOf, isTypeDeclaration } from '../../source/syntax/declarations';
import { type Exports, exportsOf } from '../../source/syntax/exports';
import { isDynamicImport } from '../../source/syntax/expressions';
import { descendants } from '../../source/syntax/walk';
import { findExport } from '../../source/tracing/re-exports';
import type { Reader } from '../../source/tracing/reader';
import { moduleOf, originOf, type Value, valueOf } from '../../source/tracing/values';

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

/** All that can be reached through an expression, if it is a module or a namespace as a whole. */
export function exportsBehind(reader: Reader, expression: TS.Node): (readonly [name: string, node: TS.Node])[] {
  const { ts, sources } = reader;
  const wholes = new Set<ScannedFile | TS.Node>();
  const open = (value: Value): void => {
    if (value.kind === 'module') wholes.add(value.file);
    if (value.kind === 'node' && ts.isModuleDeclaration(value.node)) wholes.add(value.node);
  };
  const loaded = isDynamicImport(ts, expression) ? expression.arguments[0] : undefined;
  open(loaded ? moduleOf(reader, loaded) : valueOf(reader, expression));
  const found: (readonly [string, TS.Node])[] = [];
  for (const whole of wholes) {
    const { named, stars } =
      'path' in whole
        ? exportsOf(ts, sources.open(whole as ScannedFile))
        : exportsOfNamespace(reader, whole as TS.ModuleDeclaration);
    for (const star of stars) open(moduleOf(reader, star));
    for (const [, node] of named) open(valueOf(reader, node));
    found.push(...named);
  }
  return found;
}

function exportsOfNamespace({ ts }: Reader, namespace: TS.ModuleDeclaration): Pick<Exports, 'named' | 'stars'> {
  // It may have several blocks.
  const blocks = descendants(namespace.parent, ts.isModuleDeclaration).filter(
    (it) => it.name.text === namespace.name.text,
  );
  const statements = blocks.flatMap(({ body }): readonly TS.Node[] =>
    body && ts.isModuleBlock(body) ? body.statements : body ? [body] : [],
  );
  const bindings = statements.flatMap((it) => bindingsOf(ts, it)).filter((it) => !isTypeDeclaration(ts, it));
  const exported = bindings.filter((it) => namespaceMember(ts, namespace, it.name!.getText()).includes(it));
  return { named: new Map(exported.map((it) => [it.name!.getText(), it])), stars: [] };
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
    const owner = originOf(reader, node.expression);
    if (owner && ts.isModuleDeclaration(owner))
      return namespaceMember(ts, owner, node.name.text).find((it) => !isTypeDeclaration(ts, it));
    return file ? exported(file, node.name.text) : node;
  }
  if (ts.isImportClause(node)) return imported(node.parent.moduleSpecifier, 'default');
  if (!ts.isImportSpecifier(node) && !ts.isExportSpecifier(node)) return node;
  const { moduleSpecifier } = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
  const name = node.propertyName ?? node.name;
  return moduleSpecifier ? imported(moduleSpecifier, name.text) : name;
}
