import { dirname, posix, resolve, sep } from 'node:path';
import type TS from 'typescript';
import { cached } from '../syntax/collections';
import type { Compiler } from '../syntax/compiler';

// A bundler brings its own inputs, and an option or value that is unknown here may be known to TypeScript 7.
const TOLERATED = [18002, 18003, 5023, 5025, 6046];

/** Hears what is wrong with a tsconfig. What could be read of it is then used. */
export type OnBroken = (message: string) => void;

/** Finds the tsconfig of each file, and reads each only once. Make a new one for each build. */
export class Tsconfigs {
  readonly #parsed = new Map<string, TS.ParsedCommandLine>();
  readonly #nearest = new Map<string, string | undefined>();
  readonly #listed = new Map<TS.ParsedCommandLine, ReadonlySet<string>>();

  constructor(
    readonly ts: Compiler,
    readonly onBroken?: OnBroken,
  ) {}

  /** Reads a tsconfig. If it is broken, that throws or goes to `onBroken`. */
  read(path: string): TS.ParsedCommandLine {
    return cached(this.#parsed, path, () => readTsconfig(this.ts, path, this.onBroken));
  }

  /**
   * The tsconfig that a file belongs to: the nearest or the one that the user named, or else one that it refers to and
   * that lists the file, as in Vite's templates.
   */
  of(file: string, named?: string): TS.ParsedCommandLine | undefined {
    const { ts } = this;
    const path =
      named ?? cached(this.#nearest, dirname(file), () => ts.findConfigFile(dirname(file), ts.sys.fileExists));
    if (path === undefined) return undefined;
    const nearest = this.read(path);
    if (!nearest.projectReferences) return nearest;
    const referenced = nearest.projectReferences.map(ts.resolveProjectReferencePath).filter(ts.sys.fileExists);
    const candidates = [nearest, ...referenced.map((it) => this.read(it))];
    const name = file.replaceAll(sep, '/');
    const folder = `${posix.dirname(name)}/`;
    return (
      candidates.find((it) => cached(this.#listed, it, () => new Set(it.fileNames)).has(name)) ??
      // A file that a bundler made up, such as a component's script, goes with its neighbours.
      candidates.find((it) => it.fileNames.some((listed) => listed.startsWith(folder))) ??
      nearest
    );
  }
}

/** The tsconfig that some options were read from, and each that it extends. */
export function tsconfigsBehind(options: TS.CompilerOptions): string[] {
  const tsconfig = options['configFile'] as TS.TsConfigSourceFile | undefined;
  return tsconfig ? [tsconfig.fileName, ...(tsconfig.extendedSourceFiles ?? [])].map((it) => resolve(it)) : [];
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

/** Reads a tsconfig for a bundler, and throws if it is broken, unless there is an `onBroken`. */
export function readTsconfig(ts: Compiler, path: string, onBroken?: OnBroken): TS.ParsedCommandLine {
  const parsed = parseTsconfig(ts, path);
  const errors = parsed.errors.filter(({ code }) => !TOLERATED.includes(code));
  if (errors.length === 0) return parsed;
  const message = `ts-proviso cannot read ${path}:\n${formatCompilerErrors(ts, errors)}`;
  if (!onBroken) throw new Error(message);
  onBroken(message);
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
