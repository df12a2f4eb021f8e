import { resolve } from 'node:path';
import type TS from 'typescript';
import { cached } from '../syntax/collections';
import { isDynamicImport } from '../syntax/expressions';
import { descendants, placeOf } from '../syntax/walk';
import type { ScannedFile, Target } from './import-graph';
import { isInstalled } from './paths';
import type { ImportKind } from './scan';
import type { Toolchain } from './toolchain';

/** The type checker's view of a file. It has a tree of its own, of the same text. */
export interface Types {
  readonly program: TS.Program;
  /** The node to ask the checker about, for one of ours. */
  typed<T extends TS.Node>(node: T): T;
}

/** A file's path, or a way to list more. The same list is always the same function, so it need be run only once. */
export type Consulted = string | (() => readonly Consulted[]);

/** The files of a build as syntax trees. Each file that is consulted is reported, for the host's watcher and cache. */
export class Sources {
  readonly #trees = new Map<ScannedFile, TS.SourceFile>();
  readonly #files = new Map<TS.SourceFile, ScannedFile>();
  readonly #closures = new Map<ScannedFile, Consulted>();
  readonly #globalFiles = new WeakMap<TS.Program, Consulted>();

  constructor(
    readonly toolchain: Toolchain,
    readonly report: (consulted: Consulted) => void,
  ) {}

  /** A file's tree. */
  open(file: ScannedFile): TS.SourceFile {
    this.report(file.path);
    return this.peek(file);
  }

  /** A file's tree, for an index whose users report the files that they turn out to need. */
  peek(file: ScannedFile): TS.SourceFile {
    return cached(this.#trees, file, () => {
      const { ts } = this.toolchain;
      const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
      const source = ts.createSourceFile(file.path, file.text, settings, true);
      this.#files.set(source, file);
      return source;
    });
  }

  /** The file that holds a node. */
  fileOf(node: TS.Node): ScannedFile {
    return this.#files.get(node.getSourceFile())!;
  }

  /** Where the specifier of an import leads. */
  targetOf(specifier: TS.Node | undefined): Target {
    const { ts } = this.toolchain;
    if (!specifier || !ts.isStringLiteralLike(specifier)) return { kind: 'unresolved' };
    const { parent } = specifier;
    const isRequired = ts.isCallExpression(parent) || ts.isExternalModuleReference(parent);
    const kind: ImportKind = isDynamicImport(ts, parent) ? 'dynamic' : isRequired ? 'require' : 'static';
    return this.fileOf(specifier).targetOf({ specifier: specifier.text, kind });
  }

  /** Whether the file that holds a node imports the library, however indirectly. */
  reachesLibrary(node: TS.Node): boolean {
    const file = this.fileOf(node);
    if (!file.reachesLibrary) this.report(this.#closureOf(file));
    return file.reachesLibrary;
  }

  /** Whether the file that holds a node imports compiled contracts, however indirectly. */
  reachesCompiled(node: TS.Node): boolean {
    const file = this.fileOf(node);
    this.report(this.#closureOf(file));
    return file.reachesCompiled;
  }

  /** The options that the file which holds a node is compiled with. */
  optionsAt(node: TS.Node): TS.CompilerOptions {
    const { path } = this.fileOf(node);
    for (const tsconfig of this.toolchain.tsconfigsFor(path)) this.report(tsconfig);
    return this.toolchain.optionsFor(path);
  }

  /** The types of a file. Costly, as it takes a whole program. */
  typesOf(source: TS.SourceFile): Types {
    const file = this.fileOf(source);
    const program = this.toolchain.programWith(file.path, file.text);
    // A type can come from anything that the file imports, and from any global declaration.
    this.optionsAt(source);
    this.report(this.#closureOf(file));
    this.report(cached(this.#globalFiles, program, () => () => this.#globalFilesOf(program)));

    const nodes = descendants(program.getSourceFile(file.path)!, (_): _ is TS.Node => true);
    const byPlace = new Map(nodes.map((node) => [placeOf(node), node]));
    return { program, typed: <T extends TS.Node>(node: T) => byPlace.get(placeOf(node)) as T };
  }

  /** A file and all that it imports, at any depth. */
  #closureOf(file: ScannedFile): Consulted {
    return cached(this.#closures, file, () => () => [file.path, ...file.neighbours().map((it) => this.#closureOf(it))]);
  }

  #globalFilesOf(program: TS.Program): readonly string[] {
    const { ts } = this.toolchain;
    const declaresGlobals = (it: TS.SourceFile): boolean =>
      !ts.isExternalModule(it) || /\bdeclare\s+(?:global|module)\b/.test(it.text);
    const own = program.getSourceFiles().filter((it) => !isInstalled(it.fileName));
    return own.filter(declaresGlobals).map((it) => resolve(it.fileName));
  }
}
