// The names that added code can use.
import type TS from 'typescript';
import { LIBRARY } from '../../../source/files/paths';
import type { FileView } from '../../../source/project';
import { isReference } from '../../../source/syntax/bindings';
import { descendants } from '../../../source/syntax/walk';
import { insertAt, insertBefore, type TextEdit } from './edits';

/** An expression for one of the library's exports, and the edits that import it if the file does not yet. */
export interface Imported {
  readonly code: string;
  readonly edits: readonly TextEdit[];
}

/** How a file can get at an export of the library. */
export function libraryExport(view: FileView, name: string, module = LIBRARY): Imported {
  const { ts, source } = view;
  const imports = source.statements.filter(ts.isImportDeclaration);
  const bindings = imports.flatMap(({ moduleSpecifier, importClause }) =>
    (moduleSpecifier as TS.StringLiteral).text === module && !importClause?.isTypeOnly
      ? (importClause?.namedBindings ?? [])
      : [],
  );
  const elements = bindings.filter(ts.isNamedImports).flatMap((it) => it.elements);
  const existing = elements.find((it) => !it.isTypeOnly && (it.propertyName ?? it.name).text === name);
  if (existing) return { code: existing.name.text, edits: [] };
  const namespace = bindings.find(ts.isNamespaceImport);
  if (namespace) return { code: `${namespace.name.text}.${name}`, edits: [] };

  const code = unusedName(view, name);
  const specifier = code === name ? name : `${name} as ${code}`;
  if (elements[0]) return { code, edits: [insertAt(elements[0].getStart(), `${specifier}, `)] };
  const statement = `import { ${specifier} } from '${module}';`;
  const last = imports.at(-1);
  return {
    code,
    edits: [last ? insertAt(last.end, `\n${statement}`) : insertBefore(source.statements[0]!, statement)],
  };
}

/** A name like the wanted one that nothing in the file declares or uses. */
export function unusedName({ ts, source }: FileView, wanted: string): string {
  const isProperty = (name: TS.Identifier): boolean =>
    ts.isPropertyAccessExpression(name.parent) && !isReference(ts, name);
  const taken = new Set(descendants(source, ts.isIdentifier).flatMap((it) => (isProperty(it) ? [] : [it.text])));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  return name;
}
