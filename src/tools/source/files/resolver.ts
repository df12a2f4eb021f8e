import { resolve } from 'node:path';
import type TS from 'typescript';
import { cached } from '../syntax/collections';
import type { Compiler } from '../syntax/compiler';
import { realPath } from './disk';
import type { ImportRequest } from './import-graph';
import type { Solution } from './solution';

/** Resolves imports as TypeScript does under one project's options. */
export class Resolver {
  readonly #host: TS.ModuleResolutionHost;
  readonly #bundlerOptions: TS.CompilerOptions;
  readonly #caches = new Map<TS.CompilerOptions, TS.ModuleResolutionCache>();

  constructor(
    readonly ts: Compiler,
    readonly options: TS.CompilerOptions,
    solution: Solution | undefined,
  ) {
    const { fileExists, readFile, getCurrentDirectory } = ts.sys;
    const existsOnceBuilt = (path: string): boolean => fileExists(path) || solution?.sourceBehind(path) !== undefined;
    this.#host = solution ? { fileExists: existsOnceBuilt, realpath: realPath, readFile, getCurrentDirectory } : ts.sys;
    this.#bundlerOptions = {
      ...options,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
  }

  /** The file that an import leads to. Where the options find none, a bundler's looser rules must be in use. */
  resolve(request: ImportRequest): string | undefined {
    return this.#resolveUnder(this.options, request) ?? this.#resolveUnder(this.#bundlerOptions, request);
  }

  #resolveUnder(options: TS.CompilerOptions, request: ImportRequest): string | undefined {
    const { ts } = this;
    const { specifier, importer } = request;
    const cache = cached(this.#caches, options, () => ts.createModuleResolutionCache('/', (name) => name, options));
    const mode = this.#modeOf(request, options, cache);
    const { resolvedModule } = ts.resolveModuleName(specifier, importer, options, this.#host, cache, undefined, mode);
    return resolvedModule && resolve(resolvedModule.resolvedFileName);
  }

  /** Whether the import will be run as an `import` or as a `require`. */
  #modeOf(
    { importer, kind }: ImportRequest,
    options: TS.CompilerOptions,
    cache: TS.ModuleResolutionCache,
  ): TS.ResolutionMode {
    const { ts } = this;
    const { CommonJS, ESNext, Node16, NodeNext } = ts.ModuleKind;
    const { module = ESNext, moduleResolution } = options;
    // The older algorithms know no conditions, and a mode would switch them on.
    if (moduleResolution !== undefined && moduleResolution < ts.ModuleResolutionKind.Node16) return undefined;
    if (kind === 'require' || module === CommonJS) return CommonJS;
    if (kind === 'dynamic' || module < Node16 || module > NodeNext) return ESNext;
    return ts.getImpliedNodeFormatForFile(importer, cache.getPackageJsonInfoCache(), this.#host, options);
  }
}
