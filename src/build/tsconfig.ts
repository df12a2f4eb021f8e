import { dirname } from 'node:path';
import type TS from 'typescript';
import type { Compiler } from './compiler';

const NO_INPUTS_FOUND = 18003;

/** The tsconfig.json nearest to a file, looking upwards. */
export function findTsconfig(ts: Compiler, file: string): string | undefined {
  return ts.findConfigFile(dirname(file), ts.sys.fileExists);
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

/** Reads a tsconfig for a bundler, which brings its own inputs, and throws if it is faulty. */
export function readTsconfig(ts: Compiler, path: string): TS.ParsedCommandLine {
  const parsed = parseTsconfig(ts, path);
  const errors = parsed.errors.filter(({ code }) => code !== NO_INPUTS_FOUND);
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
