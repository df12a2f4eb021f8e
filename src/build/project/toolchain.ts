import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import { type Compiler, loadCompiler } from '../compiler';
import { findTsconfig, readTsconfig } from '../tsconfig';
import { readSource } from './files';

/** Where a project is, and what its build tool has already loaded. */
export interface ToolchainSetup {
  /** The folder from which the compiler is resolved. Default: the working directory. */
  root?: string | undefined;
  /** Default: the tsconfig.json nearest to each file. */
  tsconfig?: string | undefined;
  /** The options that the files are compiled with, where the tool knows them. They win over any tsconfig. */
  compilerOptions?: TS.CompilerOptions | undefined;
  /** A program that holds the files, to save building a second one. */
  program?: TS.Program | undefined;
}

/** The user's compiler, tsconfig and type checker, each loaded only when first needed. */
export class Toolchain {
  readonly #setup: ToolchainSetup;
  readonly #configs = new Map<string, TS.ParsedCommandLine>();
  readonly #programs = new Map<TS.ParsedCommandLine, TS.Program>();
  /** Outlives `invalidate`, so that a rebuild parses only what changed. */
  readonly #parsed = new Map<string, TS.SourceFile>();
  #compiler: Compiler | undefined;

  constructor(setup: ToolchainSetup) {
    this.#setup = setup;
  }

  get ts(): Compiler {
    return (this.#compiler ??= loadCompiler(this.#setup.root ?? process.cwd()));
  }

  /** Forgets what was read from disk. */
  invalidate(): void {
    this.#configs.clear();
    this.#programs.clear();
  }

  /** The options that a file is compiled with. */
  optionsFor(file: string): TS.CompilerOptions {
    return this.#configFor(file).options;
  }

  /** The file that a specifier names under the project's `paths` and Node's rules. */
  resolve(specifier: string, importer: string): string | undefined {
    const { ts } = this;
    const options = {
      ...this.optionsFor(importer),
      allowJs: true,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule;
    return found && resolve(found.resolvedFileName);
  }

  /** A program in which the file at `path` has exactly this text. */
  programWith(path: string, text: string): TS.Program {
    const config = this.#configFor(path);
    const known = this.#programs.get(config) ?? this.#setup.program;
    if (known?.getSourceFile(path)?.text === text) return known;

    const { ts } = this;
    const options = { ...config.options, allowJs: true, allowNonTsExtensions: true };
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (name, version) => {
      const current = resolve(name) === path ? text : (known?.getSourceFile(name)?.text ?? readSource(name));
      if (current === undefined) return undefined;
      if (this.#parsed.get(name)?.text !== current) this.#parsed.set(name, ts.createSourceFile(name, current, version));
      return this.#parsed.get(name);
    };
    const rootNames = [...new Set([...(known?.getRootFileNames() ?? config.fileNames), path])];
    const program = ts.createProgram(rootNames, options, host, known);
    this.#programs.set(config, program);
    return program;
  }

  #configFor(file: string): TS.ParsedCommandLine {
    return this.#cached(dirname(file), () => {
      const { root = '.', tsconfig, compilerOptions } = this.#setup;
      const named = (compilerOptions?.['configFilePath'] as string | undefined) ?? tsconfig;
      const path = named === undefined ? findTsconfig(this.ts, file) : resolve(root, named);
      const config = path === undefined ? { options: {}, fileNames: [], errors: [] } : this.#owner(path, file);
      if (!compilerOptions) return config;
      return this.#cached(`overridden\0${path}`, () => ({ ...config, options: compilerOptions }));
    });
  }

  /** A tsconfig that only lists references, as Vite's templates have, leaves its files to one of them. */
  #owner(path: string, file: string): TS.ParsedCommandLine {
    const read = (name: string): TS.ParsedCommandLine => this.#cached(name, () => readTsconfig(this.ts, name));
    const config = read(path);
    if (config.fileNames.length > 0) return config;
    const referenced = (config.projectReferences ?? []).map((to) => read(this.ts.resolveProjectReferencePath(to)));
    return referenced.find(({ fileNames }) => fileNames.some((name) => resolve(name) === file)) ?? config;
  }

  #cached(key: string, load: () => TS.ParsedCommandLine): TS.ParsedCommandLine {
    if (!this.#configs.has(key)) this.#configs.set(key, load());
    return this.#configs.get(key)!;
  }
}
