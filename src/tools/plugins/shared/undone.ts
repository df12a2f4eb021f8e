// Some compilers read a file from disk, whatever text an earlier step of the build hands them. That shows in the
// finished module, which again has the imports that went with its contracts.
import { dirname } from 'node:path';
import type { ScannedFile } from '../../source/files/import-graph';
import { scanImports, scanImportedNames } from '../../source/files/scan';
import { loadCompiler } from '../../source/syntax/compiler';

/** An import that is gone from a file. With a `name`, only that is gone from it, as where some contracts are kept. */
export interface DroppedImport {
  readonly specifier: string;
  readonly name?: string;
}

/** The imports through which a file got at the library, and which its rewritten text no longer has. */
export function droppedImportsOf(file: ScannedFile, rewritten: string): DroppedImport[] {
  const left = new Set(scanImports(rewritten).map(({ specifier }) => specifier));
  const leadingToLibrary = scanImports(file.text).filter((imported) => {
    const target = file.targetOf(imported);
    return target.kind === 'library' || (target.kind === 'file' && target.file.reachesLibrary);
  });
  const names = scanImportedNames(file.text);
  // To webpack, a name that is passed on or read from a namespace is imported too. So it must be gone altogether.
  const wordsLeft = new Set(rewritten.match(/[\w$]+/g));
  return leadingToLibrary.flatMap(({ specifier }): DroppedImport[] => {
    if (!left.has(specifier)) return [{ specifier }];
    const gone = names.get(specifier)?.filter((name) => !wordsLeft.has(name));
    return gone?.map((name) => ({ specifier, name })) ?? [];
  });
}

/** Throws if the finished code of a file has one of the imports that were dropped from it. */
export function refuseIfUndone(path: string, code: string, dropped: readonly DroppedImport[]): void {
  const restored = dropped.find((it) => mayImport(code, it) && imports(path, code, it));
  if (restored) throw undoneError(path, restored);
}

/** The error for a module in which a dropped import is back. */
export function undoneError(path: string, { specifier, name }: DroppedImport): Error {
  return new Error(
    `${path}: its contracts were stripped, but a later step of the build compiled the file from disk again, with its ` +
      `import of ${name ? `${name} from ` : ''}'${specifier}'. Give that compiler ts-proviso/transformer, or strip ` +
      'first with proviso build --strip.',
  );
}

function mayImport(code: string, { specifier, name }: DroppedImport): boolean {
  return code.includes(specifier) && (!name || !!scanImportedNames(code).get(specifier)?.includes(name));
}

/** The quick scan would also find an import in a string, where a plugin may have put the source to show it. */
function imports(path: string, code: string, { specifier, name }: DroppedImport): boolean {
  const ts = loadCompiler(dirname(path));
  if (!name) return ts.preProcessFile(code, true, true).importedFiles.some(({ fileName }) => fileName === specifier);
  const source = ts.createSourceFile(path, code, ts.ScriptTarget.Latest);
  return source.statements.some(
    (it) => ts.isImportDeclaration(it) && mayImport(it.getText(source), { specifier, name }),
  );
}
