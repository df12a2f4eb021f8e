import { dirname, posix, sep } from 'node:path';
import type TS from 'typescript';
import type { Compiler } from '../syntax/compiler';

// A bundler brings its own inputs, and an option or value that is unknown here may be known to TypeScript 7.
const TOLERATED = [18002, 18003, 5023, 5025, 6046];

/**
 * The tsconfig that a file belongs to: the nearest one, or one that it refers to and that lists the file, as in Vite's
 * templates. Pass a `read` that caches when asking about many files, and `nearest` where the user named a tsconfig.
 */
export function findTsconfig(
  ts: Compiler,
  file: string,
  read = (path: string): TS.ParsedCommandLine => readTsconfig(ts, path),
  nearest = ts.findConfigFile(dirname(file), ts.sys.fileExists),
): string | undefined {
  if (nearest === undefined || !ts.sys.readFile(nearest)?.includes('"references"')) return nearest;
  const references = read(nearest).projectReferences ?? [];
  const candidates = [nearest, ...references.map(ts.resolveProjectReferencePath).filter(ts.sys.fileExists)];
  const name = file.replaceAll(sep, '/');
  const folder = `${posix.dirname(name)}/`;
  return (
    candidates.find((path) => read(path).fileNames.includes(name)) ??
    // A file that a bundler made up, such as a component's script, goes with its neighbours.
    candidates.find((path) => read(path).fileNames.some((listed) => listed.startsWith(folder))) ??
    nearest
  );
}

/** Reads a tsconfig as tsc does, comments and `extends` included. Its faults are left in `errors`. */
export function parseTsconfig(ts: Compiler, path: string): TS.ParsedCommandLine {
  const unreadable: TS.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => unreadable.push(error),
  });
  if (!parsed) return { options: {}, fileNames: [], errors: unreadable };
  return { ...parsed, errors: [...ts.getConfigFileParsingDiagnostics(parsed)] };
}

/** Reads a tsconfig for a bundler, and throws if it is broken. */
export function readTsconfig(ts: Compiler, path: string): TS.ParsedCommandLine {
  const parsed = parseTsconfig(ts, path);
  const errors = parsed.errors.filter(({ code }) => !TOLERATED.includes(code));
  if (errors.length > 0) throw new Error(`ts-proviso cannot read ${path}:\n${formatCompilerErrors(ts, errors)}`);
  return parsed;
}

/** The compiler's diagnostics as tsc prints them. */
export function formatCompilerErrors(ts: Compiler, errors: readonly TS.Diagnostic[], pretty = false): string {
  return (pretty ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics)(errors, {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => process.cwd(),
    getNewLine: () => '\n',
  }).trimEnd();
}
