import { dirname, join } from 'node:path';
import type TS from 'typescript';
import { readSource } from '../../source/files/disk';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';

export type Format = 'module' | 'commonjs';

const typesByFolder = new Map<string, unknown>();

/** How Node takes a file: by its extension, or else by its package's `type`, or else by its syntax. */
export function formatOf(ts: Compiler, path: string, code: string): Format {
  if (!path.endsWith('.ts')) return path.endsWith('.mts') ? 'module' : 'commonjs';
  const type = packageType(dirname(path));
  if (type === 'module' || type === 'commonjs') return type;
  return hasModuleSyntax(ts, path, code) ? 'module' : 'commonjs';
}

function packageType(folder: string): unknown {
  return cached(typesByFolder, folder, () => {
    const manifest = readSource(join(folder, 'package.json'));
    if (manifest !== undefined) return (JSON.parse(manifest) as { type?: unknown }).type;
    return dirname(folder) === folder ? undefined : packageType(dirname(folder));
  });
}

/** Node decides once the types are gone, so CommonJS may import and export those. */
function hasModuleSyntax(ts: Compiler, path: string, code: string): boolean {
  const source = ts.createSourceFile(path, code, ts.ScriptTarget.Latest);
  const lasting = source.statements.filter(
    (it) =>
      !ts.isInterfaceDeclaration(it) &&
      !ts.isTypeAliasDeclaration(it) &&
      !ts.isImportEqualsDeclaration(it) &&
      !(ts.isImportDeclaration(it) && it.importClause?.isTypeOnly) &&
      !(ts.isExportDeclaration(it) && it.isTypeOnly) &&
      !(ts.isExportAssignment(it) && it.isExportEquals),
  );
  const text = lasting.map((it) => it.getText(source)).join('\n');
  return ts.isExternalModule(ts.createSourceFile(path, text, ts.ScriptTarget.Latest)) || awaitsAtTop(ts, source);
}

function awaitsAtTop(ts: Compiler, source: TS.SourceFile): boolean {
  const nodes = new Set<TS.Node>([source]);
  for (const node of nodes) {
    if (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword) return true;
    if (!ts.isFunctionLike(node)) node.forEachChild((child) => void nodes.add(child));
  }
  return false;
}
