// The parts of webpack 5 and Rspack that are used here, so that building this package does not need webpack.
import type { DroppedImport } from '../shared/undone';

/** A loader in a module's chain. The chain runs from its last loader to its first. */
export interface LoaderItem {
  loader: string;
  options?: string | Record<string, unknown> | null;
}

/** A module that webpack has resolved and is about to build. */
export interface ResolvedModule {
  resource?: string;
  type?: string;
  loaders?: LoaderItem[];
}

interface Hook<Value> {
  tap(name: string, callback: (value: Value) => void): void;
}

/** What a loader notes of a module. It is cached with the module. */
export interface BuildInfo {
  provisoDroppedImports?: readonly DroppedImport[];
}

/** A module once its loaders have run. */
export interface BuiltModule {
  resource?: string;
  buildInfo?: BuildInfo;
  /** `ids` begins with the name that is imported, if any. */
  dependencies: { request?: string; ids?: string[] }[];
  /** Names its loaders too. */
  identifier(): string;
}

/** One build of a compiler. */
export interface Compilation {
  errors: Error[];
  warnings: Error[];
  hooks: { finishModules: Hook<Iterable<BuiltModule>> };
}

/** The `cache` option, where it is an object. */
export interface CacheOptions {
  type?: string;
  version?: string;
}

/** An entry of `ignoreWarnings`, as a plugin finds it. */
export type WarningFilter = (warning: Error, compilation: unknown) => boolean;

/** A compiler's options. */
export interface WebpackOptions {
  cache?: boolean | CacheOptions;
  experiments?: { cache?: boolean | CacheOptions };
  ignoreWarnings?: WarningFilter[];
  module: { rules: unknown[] };
}

/** What a plugin is applied to. */
export interface WebpackCompiler {
  context: string;
  watchMode?: boolean;
  options: WebpackOptions;
  hooks: {
    compilation: Hook<Compilation>;
    normalModuleFactory: Hook<{ hooks: { afterResolve: Hook<{ createData: ResolvedModule }> } }>;
  };
}

/** `this` in a loader. */
export interface LoaderContext<Options = unknown> {
  resource?: string;
  resourcePath: string;
  rootContext: string;
  mode?: string;
  target?: string;
  loaders?: { request?: string; path?: string; options?: LoaderItem['options'] }[];
  loaderIndex?: number;
  _module?: { type?: string; buildInfo?: BuildInfo };
  _compiler?: Partial<WebpackCompiler>;
  _compilation?: object;
  getOptions(): Options;
  getResolve(options: { dependencyType: string }): (directory: string, request: string) => Promise<string | false>;
  cacheable(isCacheable: boolean): void;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  async(): (error: unknown, code?: string | Buffer, map?: unknown, meta?: unknown) => void;
}
