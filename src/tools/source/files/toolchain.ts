import { resolve } from 'node:path';
import type TS from 'typescript';
import { cached } from '../syntax/collections';
import { type Compiler, loadCompiler } from '../syntax/compiler';
import { readSource } from './disk';
import type { ImportRequest } from './import-graph';
import { isInstalled } from './paths';
import { Resolver } from './resolver';
import type { ReferencedProject, Solution } from './solution';
import { type OnBroken, Tsconfigs, tsconfigsBehind } from './tsconfig';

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
  /** The other projects that this build compiles. */
  solution?: Solution | undefined;
  /** Whether types say where null and undefined may be, even if the tsconfig has the compiler ignore that. */
  keepsNulls?: boolean | undefined;
  /** For a tool that goes on where a tsconfig is broken. */
  onBrokenTsconfig?: OnBroken | undefined;
}

const NO_CONFIG: TS.ParsedCommandLine = { options: {}, fileNames: [], errors: [] };

/** The user's compiler, tsconfig and type checker, each loaded only when first needed. */
export class Toolchain {
  #setup: ToolchainSetup;
  readonly #configsByFile = new Map<string, TS.ParsedCommandLine>();
  readonly #overridden = new Map<TS.ParsedCommandLine, TS.ParsedCommandLine>();
  readonly #resolvers = new Map<TS.ParsedCommandLine, Resolver>();
  readonly #programs = new Map<TS.ParsedCommandLine, TS.Program>();
  /** Outlives `invalidate`, so that a rebuild parses only what changed. */
  readonly #parsed = new Map<string, TS.SourceFile>();
  #tsconfigs: Tsconfigs | undefined;
  #compiler: Compiler | undefined;
  #asConfigured: Toolchain | undefined;

  constructor(setup: ToolchainSetup) {
    this.#setup = setup;
  }

  get ts(): Compiler {
    return (this.#compiler ??= loadCompiler(this.#setup.root ?? process.cwd()));
  }

  /** Forgets what was read from disk. */
  invalidate(): void {
    this.#tsconfigs = undefined;
    for (const cache of [this.#configsByFile, this.#overridden, this.#resolvers, this.#programs]) cache.clear();
  }

  /** Takes over a tool's program and options, where the tool has them only once its build is under way. */
  adopt(program: TS.Program, compilerOptions: TS.CompilerOptions): void {
    if (!this.#setup.compilerOptions) this.invalidate();
    this.#setup = { ...this.#setup, program, compilerOptions };
  }

  /** The options that a file is compiled with. */
  optionsFor(file: string): TS.CompilerOptions {
    return this.#configFor(file).options;
  }

  /** The tsconfig that those options were read from, and each that it extends. */
  tsconfigsFor(file: string): string[] {
    return tsconfigsBehind(this.#tsconfigFor(file).options);
  }

  /** The file to read for an import. TypeScript resolves it, unless the host tool has. */
  resolve(request: ImportRequest, foundByHost?: string): string | undefined {
    const path = foundByHost ?? this.#resolverFor(request.importer).resolve(request);
    return path && (this.#setup.solution?.sourceBehind(path) ?? path);
  }

  /** A program in which the file at `path` has exactly this text. */
  programWith(path: string, text: string): TS.Program {
    const config = this.#configFor(path);
    const known = this.#programs.get(config);
    const ready = [this.#setup.program, known].find((program) => program?.getSourceFile(path)?.text === text);
    if (ready) return ready;

    const { ts } = this;
    const nulls = this.#setup.keepsNulls && { strictNullChecks: true };
    const options = { ...config.options, ...nulls, allowJs: true, allowNonTsExtensions: true };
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

  /** Like `programWith`, but with the errors that the project's own build would find. */
  programAsConfigured(path: string, text: string): TS.Program {
    const { strict, strictNullChecks = strict } = this.optionsFor(path);
    // From TypeScript 6 on, `strict` is the default.
    if (strictNullChecks ?? parseInt(this.ts.version) >= 6) return this.programWith(path, text);
    this.#asConfigured ??= new Toolchain({ ...this.#setup, keepsNulls: false });
    return this.#asConfigured.programWith(path, text);
  }

  #resolverFor(file: string): Resolver {
    const config = this.#configFor(file);
    return cached(this.#resolvers, config, () => new Resolver(this.ts, config.options, this.#setup.solution));
  }

  #configFor(file: string): TS.ParsedCommandLine {
    const { compilerOptions } = this.#setup;
    const config = this.#tsconfigFor(file);
    if (!compilerOptions || this.#referencedProjectOf(file)) return config;
    return cached(this.#overridden, config, () => ({ ...config, options: merged(config.options, compilerOptions) }));
  }

  #tsconfigFor(file: string): TS.ParsedCommandLine {
    return cached(this.#configsByFile, file, () => {
      const { root = '.', tsconfig, compilerOptions } = this.#setup;
      const referenced = this.#referencedProjectOf(file);
      if (referenced) return referenced.config;
      const named = (compilerOptions?.['configFilePath'] as string | undefined) ?? tsconfig;
      // A tsconfig that was published with a package often extends one that was not.
      if (named === undefined && isInstalled(file)) return NO_CONFIG;
      this.#tsconfigs ??= new Tsconfigs(this.ts, this.#setup.onBrokenTsconfig);
      return this.#tsconfigs.of(file, named && resolve(root, named)) ?? NO_CONFIG;
    });
  }

  /** Several projects may list a file. The one that is being compiled comes first. */
  #referencedProjectOf(file: string): ReferencedProject | undefined {
    const { program, solution } = this.#setup;
    return program?.getSourceFile(file)?.isDeclarationFile === false ? undefined : solution?.projectOf(file);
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
