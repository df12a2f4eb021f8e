// The parts of webpack 5 that are used here, so that building this package does not need webpack.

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

/** What a plugin is applied to. */
export interface WebpackCompiler {
  context: string;
  watchMode?: boolean;
  options: { cache?: boolean | { type?: string; version?: string } };
  hooks: { normalModuleFactory: Hook<{ hooks: { afterResolve: Hook<{ createData: ResolvedModule }> } }> };
}

/** `this` in a loader. */
export interface LoaderContext<Options = unknown> {
  resource: string;
  resourcePath: string;
  rootContext: string;
  _compiler?: Partial<WebpackCompiler>;
  _compilation?: object;
  getOptions(): Options;
  getResolve(options: { dependencyType: string }): (directory: string, request: string) => Promise<string | false>;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  async(): (error: unknown, code?: string | Buffer, map?: unknown, meta?: unknown) => void;
}
