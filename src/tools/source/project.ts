import type TS from 'typescript';
import { exportsContracts } from './tracing/marks';
import { type Modules, type StarIndex, Values } from './tracing/values';
import { diagnosticAt, SourceError } from './syntax/diagnostics';
import { hasLoweredDecorators, isJavaScript } from './files/paths';
import { type Crawl, ImportGraph } from './files/import-graph';
import type { Toolchain } from './files/toolchain';

/** A bundler's resolver: the absolute path of an import, or undefined if it is external, virtual or unknown. */
export type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

/** One file's view of the project. It opens no more of the other files than each question needs. */
export interface FileView {
  readonly source: TS.SourceFile;
  /** Follows imports only into files that pass on the library's exports. */
  readonly api: Values;
  /** Follows imports into every file from which the library can be reached. */
  readonly contracts: Values;
  /** Follows every import. */
  readonly all: Values;
  /** The other files that were opened. */
  readonly dependencies: ReadonlySet<string>;
  /** Whether a file is build output, whose contracts can no longer be read. */
  isCompiled(source: TS.SourceFile): boolean;
  /** The options that the file is compiled with. */
  compilerOptions(): TS.CompilerOptions;
  /** A type-checked program that holds the file. Costly. */
  program(): TS.Program;
}

const LOOKS_CONTRACTED = /@(?:requires|ensures|invariant|contracted)\b/;

/** The user's files as they are during one build. */
export class Project {
  readonly graph = new ImportGraph();
  readonly #parsed = new Map<string, TS.SourceFile>();
  /** The files that export something of the library's, or a clause. */
  readonly #providers = new Set<string>();
  /** For each of a view's three evaluators. Out of date once a file is read anew, or found to be a provider. */
  readonly #stars = {
    api: new Map<string, StarIndex>(),
    contracts: new Map<string, StarIndex>(),
    all: new Map<string, StarIndex>(),
  };
  #crawling: Promise<unknown> = Promise.resolve();

  constructor(readonly toolchain: Toolchain) {}

  /** Opens a file, unless it can be seen without parsing that it holds no contract. */
  open(path: string, text: string): FileView | undefined {
    const crawl = this.#crawl(path, text);
    let step = crawl.next();
    while (!step.done) step = crawl.next(this.toolchain.resolve(step.value.specifier, step.value.importer));
    return step.value;
  }

  /** Like `open`, but also opens a file whose classes may only inherit contracts. */
  openHeir(path: string, text: string): FileView | undefined {
    return this.open(path, text) ?? (this.graph.reachesLibrary(path) ? this.#checkedView(path) : undefined);
  }

  /** Like `open`, asking a bundler's resolver first. */
  openWith(resolve: Resolve, path: string, text: string): Promise<FileView | undefined> {
    // One crawl at a time, because each relies on every file it meets having been crawled to the end.
    const opened = this.#crawling.then(async () => {
      const crawl = this.#crawl(path, text);
      let step = crawl.next();
      while (!step.done) {
        const { specifier, importer } = step.value;
        // The scan also finds specifiers in comments, and a real one that fails is the bundler's to report.
        const found = await resolve(specifier, importer).catch(() => undefined);
        step = crawl.next(found ?? this.toolchain.resolve(specifier, importer));
      }
      return step.value;
    });
    this.#crawling = opened.catch(() => undefined);
    return opened;
  }

  *#crawl(path: string, text: string): Crawl<FileView | undefined> {
    const { graph } = this;
    if (graph.packages.isForeign(path) && !/['"]ts-proviso['"]/.test(text)) return undefined;
    const changed = yield* graph.crawl(path, text);
    if (changed.length > 0) for (const index of Object.values(this.#stars)) index.clear();
    graph.spread(changed, this.#providers, (file) => {
      const { api, source } = this.#view(file);
      const provides = exportsContracts(api, source);
      if (provides) this.#stars.api.clear();
      return provides;
    });
    const lostAnImport = [...graph.files.get(path)!.imports.values()].includes(undefined);
    if (!graph.importsLibraryOr(this.#providers, path) && !(lostAnImport && LOOKS_CONTRACTED.test(text)))
      return undefined;

    return this.#checkedView(path);
  }

  #view(path: string): FileView {
    const { graph } = this;
    const { text, imports } = graph.files.get(path)!;
    const dependencies = new Set<string>();
    const opening = (stars: Modules['stars'], wanted: (file: string) => boolean): Values => {
      const modules: Modules = {
        stars,
        resolve: (specifier, importer) => graph.files.get(importer)?.imports.get(specifier),
        open: (file) => {
          if (!wanted(file)) return undefined;
          if (file !== path) dependencies.add(file);
          return this.#parse(file);
        },
      };
      return new Values(this.toolchain.ts, modules);
    };
    const isCompiled = (file: string): boolean =>
      /\.d\.[cm]?ts$/.test(file)
        ? graph.packages.dependsOnLibrary(file)
        : isJavaScript(file) && graph.reachesLibrary(file) && hasLoweredDecorators(graph.files.get(file)!.text);
    return {
      source: this.#parse(path),
      api: opening(this.#stars.api, (file) => this.#providers.has(file)),
      contracts: opening(this.#stars.contracts, (file) => graph.reachesLibrary(file) || isCompiled(file)),
      all: opening(this.#stars.all, () => true),
      dependencies,
      isCompiled: (source) => isCompiled(source.fileName),
      compilerOptions: () => this.toolchain.optionsFor(path),
      program: () => {
        // A type can come from anywhere; the direct imports are where it mostly does.
        for (const target of imports.values()) if (typeof target === 'string') dependencies.add(target);
        return this.toolchain.programWith(path, text);
      },
    };
  }

  #parse(path: string): TS.SourceFile {
    const { text } = this.graph.files.get(path)!;
    const known = this.#parsed.get(path);
    if (known?.text === text) return known;
    const { ts } = this.toolchain;
    const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    const source = ts.createSourceFile(path, text, settings, true);
    // The graph knows the file by this spelling, whatever the compiler makes of its separators.
    source.fileName = path;
    this.#parsed.set(path, source);
    return source;
  }

  #checkedView(path: string): FileView {
    const view = this.#view(path);
    // The public route to these is a whole program for each file.
    const [error] = (view.source as { parseDiagnostics?: TS.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
    if (!error) return view;
    const message = this.toolchain.ts.flattenDiagnosticMessageText(error.messageText, '\n');
    throw new SourceError(diagnosticAt(view.source, error.start, `Syntax error: ${message}`));
  }
}
