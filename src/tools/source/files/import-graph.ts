import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { isLibrary, isScript, readSource, resolveRelative, scanSpecifiers } from './paths';
import { Packages } from './packages';

/** Stands for a module that cannot hold contracts: a Node built-in, a style sheet, an unrelated package. */
export const FOREIGN = Symbol('foreign');

/** Where an import leads: a file, something foreign, or nowhere that can be found. */
export type Target = string | typeof FOREIGN | undefined;

/** A crawl asks its driver, which may be asynchronous, to resolve each specifier that is not a plain relative one. */
export type Crawl<Result> = Generator<{ specifier: string; importer: string }, Result, string | undefined>;

/** A file that has been scanned, not parsed. */
export interface ScannedFile {
  readonly text: string;
  readonly importsLibrary: boolean;
  readonly imports: ReadonlyMap<string, Target>;
}

/** Who imports whom, so that only the files from which the library can be reached are ever parsed. */
export class ImportGraph {
  readonly packages = new Packages();
  readonly files = new Map<string, ScannedFile>();
  readonly #importers = new Map<string, Set<string>>();
  readonly #resolved = new Map<string, Target>();
  readonly #reachesLibrary = new Set<string>();

  /** Scans a file and whatever it imports, at any depth. Returns the files that are new or changed. */
  *crawl(path: string, text: string): Crawl<string[]> {
    if (this.files.get(path)?.text === text) return [];
    const found = new Map([[path, text]]);
    for (const [file, source] of found) {
      const specifiers = [...scanSpecifiers(source)];
      const imports = new Map<string, Target>();
      for (const specifier of specifiers.filter((specifier) => !isLibrary(specifier))) {
        const target = yield* this.#resolve(specifier, file);
        if (typeof target === 'string' && !this.files.has(target) && !found.has(target)) {
          const imported = readSource(target);
          if (imported === undefined) continue;
          found.set(target, imported);
        }
        imports.set(specifier, target);
        if (typeof target === 'string') this.#importers.set(target, this.importersOf(target).add(file));
      }
      this.files.set(file, { text: source, importsLibrary: specifiers.some(isLibrary), imports });
    }
    this.spread([...found.keys()], this.#reachesLibrary, () => true);
    return [...found.keys()];
  }

  /** The files that import a file. */
  importersOf(path: string): Set<string> {
    return this.#importers.get(path) ?? new Set();
  }

  /** Whether a file imports the library, however indirectly. */
  reachesLibrary(path: string): boolean {
    return this.#reachesLibrary.has(path);
  }

  /** Whether a file imports the library itself or one of the given files. */
  importsLibraryOr(files: ReadonlySet<string>, path: string): boolean {
    const { importsLibrary, imports } = this.files.get(path)!;
    return importsLibrary || [...imports.values()].some((target) => typeof target === 'string' && files.has(target));
  }

  /** Adds to `marked` each file that imports the library or a marked file and passes the test, and so on upwards. */
  spread(start: readonly string[], marked: Set<string>, passes: (path: string) => boolean): void {
    const pending = start.filter((path) => this.importsLibraryOr(marked, path));
    for (const path of pending) {
      if (marked.has(path) || !passes(path)) continue;
      marked.add(path);
      for (const importer of this.importersOf(path)) pending.push(importer);
    }
  }

  *#resolve(specifier: string, importer: string): Crawl<Target> {
    if (isBuiltin(specifier)) return FOREIGN;
    const key = `${dirname(importer)}\0${specifier}`;
    if (!this.#resolved.has(key)) {
      const relative = specifier.startsWith('.') ? resolveRelative(specifier, importer) : undefined;
      const path = relative ?? (yield { specifier, importer });
      this.#resolved.set(
        key,
        path !== undefined && (!isScript(path) || this.packages.isForeign(path)) ? FOREIGN : path,
      );
    }
    return this.#resolved.get(key);
  }
}
