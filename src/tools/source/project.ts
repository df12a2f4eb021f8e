import type TS from 'typescript';
import { type Crawl, ImportGraph, type ImportRequest, type ScannedFile } from './files/import-graph';
import { mayBeDecorated } from './files/scan';
import { Sources } from './files/sources';
import type { Toolchain } from './files/toolchain';
import { syntaxErrorIn } from './syntax/diagnostics';
import { contains } from './syntax/walk';
import { Answers, filesBehind } from './tracing/answers';
import { Providers } from './tracing/providers';
import type { Reader } from './tracing/reader';

/** A host tool's resolver: the path that an import leads to, or undefined if it is external, virtual or unknown. */
export type Resolve = (request: ImportRequest) => Promise<string | undefined>;

/** A parsed file, and the means to ask about it. */
export interface FileView extends Reader {
  readonly source: TS.SourceFile;
}

/** What was made of a file, and the other files that this rests on, also by their having no contracts. */
export interface Reading<Result> {
  /** Undefined if the file cannot have contracts. */
  readonly result: Result | undefined;
  readonly dependencies: readonly string[];
}

/** What a tool needs beyond the files that state contracts. Each makes more files be parsed. */
export interface Needs {
  /** For a host that keeps each file's result: all that each rests on. Otherwise a dependency is given only once. */
  readonly allDependencies?: boolean;
  /** The files whose classes only inherit contracts. */
  readonly heirs?: boolean;
}

/** The user's files as they are during one build. */
export class Project {
  readonly graph = new ImportGraph();
  readonly #answers = new Answers();
  readonly #providers = new Providers(this.graph);
  readonly #sources: Sources;
  readonly #reported = new Set<unknown>();
  #crawling: Promise<unknown> = Promise.resolve();

  constructor(
    readonly toolchain: Toolchain,
    readonly needs: Needs = {},
  ) {
    this.#sources = new Sources(toolchain, (consulted) => this.#answers.restOn(consulted));
  }

  /** Scans a file and all that it imports, as TypeScript resolves them. Undefined for an unrelated package's file. */
  scan(path: string, text: string): ScannedFile | undefined {
    const crawl = this.#crawl(path, text);
    let step = crawl.next();
    while (!step.done) step = crawl.next(step.value.map((request) => this.toolchain.resolve(request)));
    return step.value;
  }

  /** Like `scan`, as a host tool resolves them. TypeScript is asked for what the host leaves external. */
  scanWith(resolve: Resolve, path: string, text: string): Promise<ScannedFile | undefined> {
    // The scan also finds imports in comments, and a real one that fails is the host's to report.
    const find = async (request: ImportRequest): Promise<string | undefined> =>
      this.toolchain.resolve(request, await resolve(request).catch(() => undefined));
    // One crawl at a time, because each relies on every file it meets having been crawled to the end.
    const scanned = this.#crawling.then(async () => {
      const crawl = this.#crawl(path, text);
      let step = crawl.next();
      while (!step.done) step = crawl.next(await Promise.all(step.value.map(find)));
      return step.value;
    });
    this.#crawling = scanned.catch(() => undefined);
    return scanned;
  }

  /** Has `use` ask its questions about a file, unless the file cannot have contracts. */
  read<Result>(file: ScannedFile | undefined, use: (view: FileView) => Result): Reading<Result> {
    const { result, grounds } = this.#answers.track(() => {
      const view = file && this.#open(file);
      return view && use(view);
    });
    const files = filesBehind(grounds, this.needs.allDependencies ? new Set() : this.#reported);
    return { result, dependencies: files.filter((path) => path !== file?.path) };
  }

  *#crawl(path: string, text: string): Crawl<ScannedFile | undefined> {
    const { graph } = this;
    if (graph.packages.isForeign(path) && !/['"]ts-proviso['"]/.test(text)) return undefined;
    return yield* graph.crawl(path, text);
  }

  #open(file: ScannedFile): FileView | undefined {
    if (!this.#isWorthParsing(file)) return undefined;
    const source = this.#sources.peek(file);
    const { ts } = this.toolchain;
    const error = syntaxErrorIn(ts, source);
    if (error && file.imports('library')) throw error;
    // The host may know a syntax that TypeScript does not, such as Flow's.
    if (error && !file.reachesLibrary) return undefined;
    const onlyLookedDecorated =
      !file.reachesLibrary && !this.needs.allDependencies && !contains(source, ts.isDecorator);
    return onlyLookedDecorated ? undefined : { ...this.reader, source };
  }

  #isWorthParsing(file: ScannedFile): boolean {
    // That a file gets nothing from the library rests on all that it imports, at any depth. Reading it rests on far less.
    if (this.needs.allDependencies && file.neighbours().length > 0) return true;
    if (!file.reachesLibrary) return file.reachesUnresolved && mayBeDecorated(file.text);
    const mayInherit = this.needs.heirs && /\bextends\b/.test(file.text);
    if (mayInherit || file.imports('library') || mayBeDecorated(file.text)) return true;
    return file.text.includes('Symbol.metadata') || this.#providers.serve(this.reader, file);
  }

  /** For a tool that runs once, and so need not know what its answers rest on. */
  get reader(): Reader {
    return { ts: this.toolchain.ts, sources: this.#sources, answers: this.#answers };
  }
}
