// Some compilers read a file from disk, whatever text an earlier step of the build hands them. That shows in the
// finished module, which again has the imports that went with its contracts.
import { dirname } from 'node:path';
import type { ScannedFile } from '../../source/files/import-graph';
import { scanImports } from '../../source/files/scan';
import { loadCompiler } from '../../source/syntax/compiler';

/** The specifiers through which a file got at the library, and which its rewritten text no longer has. */
export function droppedImportsOf(file: ScannedFile, rewritten: string): string[] {
  const left = new Set(scanImports(rewritten).map(({ specifier }) => specifier));
  const leadingToLibrary = scanImports(file.text).filter((imported) => {
    const target = file.targetOf(imported);
    return target.kind === 'library' || (target.kind === 'file' && target.file.reachesLibrary);
  });
  return leadingToLibrary.map(({ specifier }) => specifier).filter((specifier) => !left.has(specifier));
}

/** Throws if the finished code of a file has one of the imports that were dropped from it. */
export function refuseIfUndone(path: string, code: string, dropped: readonly string[]): void {
  if (!dropped.some((specifier) => code.includes(specifier))) return;
  // The quick scan would also find an import in a string, where a plugin may have put the source to show it.
  const { importedFiles } = loadCompiler(dirname(path)).preProcessFile(code, true, true);
  const restored = importedFiles.find(({ fileName }) => dropped.includes(fileName));
  if (restored) throw undoneError(path, restored.fileName);
}

/** The error for a module in which a dropped import is back. */
export function undoneError(path: string, specifier: string): Error {
  return new Error(
    `${path}: its contracts were stripped, but a later step of the build compiled the file from disk again, with its ` +
      `import of '${specifier}'. Give that compiler ts-proviso/transformer, or strip first with proviso build --strip.`,
  );
}
