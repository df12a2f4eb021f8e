import { resolve } from 'node:path';
import type TS from 'typescript';
import { type Compiler, loadCompiler } from '../syntax/compiler';
import { findTsconfig, readTsconfig } from './tsconfig';
import { isInstalled, readSource } from './paths';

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
    const known = this.#programs.get(config);
    const ready = [this.#setup.program, known].find((program) => program?.getSourceFile(path)?.text === text);
    if (ready) return ready;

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
    return this.#cached(file, () => {
      const { root = '.', tsconfig, compilerOptions } = this.#setup;
      const read = (path: string): TS.ParsedCommandLine => this.#cached(path, () => readTsconfig(this.ts, path));
      const named = (compilerOptions?.['configFilePath'] as string | undefined) ?? tsconfig;
      // A tsconfig that was published with a package often extends one that was not.
      const isSought = named !== undefined || !isInstalled(file);
      const path = isSought ? findTsconfig(this.ts, file, read, named && resolve(root, named)) : undefined;
      const config = path ? read(path) : this.#cached('', () => ({ options: {}, fileNames: [], errors: [] }));
      if (!compilerOptions) return config;
      return this.#cached(`${path}\0`, () => ({ ...config, options: merged(config.options, compilerOptions) }));
    });
  }

  #cached(key: string, load: () => TS.ParsedCommandLine): TS.ParsedCommandLine {
    if (!this.#configs.has(key)) this.#configs.set(key, load());
    return this.#configs.get(key)!;
  }
}

/** The tool's options over the tsconfig's, except where `transpileModule` has blinded them to other files. */
function merged(configured: TS.CompilerOptions, given: TS.CompilerOptions): TS.CompilerOptions {
  return {
    ...configured,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    noLib: !!configured.noLib,
    noResolve: !!configured.noResolve,
    experimentalDecorators: !!given.experimentalDecorators,
    emitDecoratorMetadata: !!given.emitDecoratorMetadata,
  };
}
