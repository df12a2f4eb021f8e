import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { append } from '../syntax/collections';
import { readSource } from './disk';
import { Packages } from './packages';
import {
  implementationPath,
  isComponent,
  isDeclarationFile,
  isInstalled,
  isJavaScript,
  isScript,
  libraryEntryNamed,
} from './paths';
import {
  declaresValues,
  hasLoweredDecorators,
  hasMinifiedDecorators,
  type Import,
  looksMinified,
  scanImports,
} from './scan';

/** Where an import leads. */
export type Target =
  | { readonly kind: 'file'; readonly file: ScannedFile }
  | { readonly kind: 'library'; readonly entry: string }
  /** A module that cannot hold contracts: a Node built-in, a style sheet, an unrelated package. */
  | { readonly kind: 'foreign' }
  /** Nowhere that can be read, so it may hold anything. */
  | { readonly kind: 'unresolved' };

/** An import to resolve. */
export interface ImportRequest extends Import {
  readonly importer: string;
}

/** A crawl asks its driver, which may be asynchronous, for the path that each import leads to. */
export type Crawl<Result> = Generator<ImportRequest[], Result, (string | undefined)[]>;

const FOREIGN: Target = { kind: 'foreign' };
const UNRESOLVED: Target = { kind: 'unresolved' };

/** A file that has been scanned for its imports, and not parsed. Only the graph writes to it. */
export class ScannedFile {
  readonly targets = new Map<string, Target>();
  /** The code that a declaration file describes. */
  implementation: ScannedFile | undefined;
  /** Whether it is build output that may have contracts, which can no longer be read. */
  isCompiled = false;
  /** Whether it, or a file that it imports at any depth, imports the library. */
  reachesLibrary = false;
  /** Likewise for a file that is compiled. */
  reachesCompiled = false;
  /** Likewise for an import that is unresolved. */
  reachesUnresolved = false;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Where one of its imports leads. */
  targetOf(imported: Import): Target {
    return this.targets.get(keyOf(imported)) ?? UNRESOLVED;
  }

  /** Whether one of its own imports leads to a target of this kind. */
  imports(kind: Target['kind']): boolean {
    return [...this.targets.values()].some((target) => target.kind === kind);
  }

  /** The files that it leads to directly. */
  neighbours(): ScannedFile[] {
    const imported = [...this.targets.values()].flatMap((target) => (target.kind === 'file' ? [target.file] : []));
    return this.implementation ? [...imported, this.implementation] : imported;
  }
}

/** Who imports whom, so that a file which cannot get at the library need not be parsed. */
export class ImportGraph {
  readonly packages = new Packages();
  /** The files as they are stored, which is how other files see them. */
  readonly files = new Map<string, ScannedFile>();
  /** The modules whose crawl has ended, oldest first. None imports one from a later crawl. */
  readonly crawled: ScannedFile[] = [];
  readonly #resolved = new Map<string, Target>();

  /**
   * Scans a module and whatever it imports, at any depth. A host may hand over another text than the stored one, as for
   * `file.ts?raw`. That makes a module of its own, which no import leads to.
   */
  *crawl(path: string, text: string): Crawl<ScannedFile> {
    const known = this.files.get(path);
    if (known?.text === text) return known;
    const start = new ScannedFile(path, text);
    if (!known && readSource(path) === text) this.files.set(path, start);

    const found = [start];
    for (let scanned = 0; scanned < found.length;) {
      const level = found.slice(scanned);
      scanned = found.length;
      yield* this.#link(level, found);
    }
    flag(found, 'reachesLibrary', (file) => file.imports('library') || this.#mayHideLibrary(file));
    for (const file of found) file.isCompiled = file.reachesLibrary && looksCompiled(file);
    flag(found, 'reachesCompiled', (file) => file.isCompiled);
    flag(found, 'reachesUnresolved', (file) => file.imports('unresolved'));
    for (const file of found) this.crawled.push(file);
    return start;
  }

  /** Resolves the imports of some files in one batch, and adds the files that are new to `found`. */
  *#link(files: readonly ScannedFile[], found: ScannedFile[]): Crawl<void> {
    const imports = files.flatMap((file) =>
      scanImports(file.text).map((imported) => ({ file, imported, key: `${dirname(file.path)}\0${keyOf(imported)}` })),
    );
    const requests = new Map<string, ImportRequest>();
    for (const { file, imported, key } of imports) {
      const evident = evidentTarget(imported.specifier);
      if (evident) this.#resolved.set(key, evident);
      else if (!this.#resolved.has(key)) requests.set(key, { ...imported, importer: file.path });
    }
    const paths = requests.size > 0 ? yield [...requests.values()] : [];
    [...requests.keys()].forEach((key, index) => this.#resolved.set(key, this.#targetAt(paths[index], found)));

    for (const { file, imported, key } of imports) file.targets.set(keyOf(imported), this.#resolved.get(key)!);
    for (const file of files) {
      if (isDeclarationFile(file.path)) file.implementation = this.#fileAt(implementationPath(file.path), found);
    }
  }

  #targetAt(path: string | undefined, found: ScannedFile[]): Target {
    if (path === undefined) return UNRESOLVED;
    // For an alias of a package that stays external, a bundler gives the package's name.
    const entry = libraryEntryNamed(path) ?? this.packages.libraryEntryAt(path);
    if (entry !== undefined) return { kind: 'library', entry };
    if (this.packages.isForeign(path)) return FOREIGN;
    if (!isScript(path)) return isComponent(path) ? UNRESOLVED : FOREIGN;
    const file = this.#fileAt(path, found);
    return file ? { kind: 'file', file } : UNRESOLVED;
  }

  #fileAt(path: string, found: ScannedFile[]): ScannedFile | undefined {
    const text = this.files.has(path) ? undefined : readSource(path);
    if (text !== undefined) {
      found.push(new ScannedFile(path, text));
      this.files.set(path, found.at(-1)!);
    }
    return this.files.get(path);
  }

  /** Declarations do not show what their code imports, and a package's bundle may have the library in it. */
  #mayHideLibrary(file: ScannedFile): boolean {
    const { path } = file;
    return (
      (isDeclarationFile(path) || isInstalled(path)) && looksCompiled(file) && this.packages.dependsOnLibrary(path)
    );
  }
}

function looksCompiled({ path, text, implementation }: ScannedFile): boolean {
  if (isDeclarationFile(path)) return !implementation && declaresValues(text);
  if (!isJavaScript(path)) return false;
  // A package of a workspace is linked, so its path does not show that it is one.
  return hasLoweredDecorators(text) || ((isInstalled(path) || looksMinified(text)) && hasMinifiedDecorators(text));
}

function keyOf({ kind, specifier }: Import): string {
  return `${kind} ${specifier}`;
}

function evidentTarget(specifier: string): Target | undefined {
  const entry = libraryEntryNamed(specifier);
  if (entry !== undefined) return { kind: 'library', entry };
  return isBuiltin(specifier) ? FOREIGN : undefined;
}

/** Sets a flag on each new file that is a source of it or leads to one. The flags of older files are final. */
function flag(
  files: readonly ScannedFile[],
  name: 'reachesLibrary' | 'reachesCompiled' | 'reachesUnresolved',
  isSource: (file: ScannedFile) => boolean,
): void {
  for (const file of spread(files, (it) => isSource(it) || it.neighbours().some((older) => older[name])))
    file[name] = true;
}

/** Those of some files that are a start or import one that was found, and so on upwards, as long as they pass a test. */
export function spread(
  files: readonly ScannedFile[],
  isStart: (file: ScannedFile) => boolean,
  passes: (file: ScannedFile) => boolean = () => true,
): ScannedFile[] {
  const importers = new Map<ScannedFile, ScannedFile[]>();
  for (const file of files) for (const neighbour of file.neighbours()) append(importers, neighbour, file);
  const reached = new Set(files.filter(isStart));
  const found: ScannedFile[] = [];
  for (const file of reached) {
    if (!passes(file)) continue;
    found.push(file);
    for (const importer of importers.get(file) ?? []) reached.add(importer);
  }
  return found;
}
