import { resolve } from 'node:path';
import type TS from 'typescript';
import type { Plan } from '../../rewrite/edits/plan';
import { Leniency } from '../../rewrite/leniency';
import type { BuildOptions } from '../../rewrite/options';
import { needsOf } from '../../rewrite/planner';
import { namingIfTooDeep } from '../../rewrite/too-deep';
import { TreeRewrite } from '../../rewrite/tree-rewrite';
import { readSource } from '../../source/files/disk';
import type { ReferencedProject, Solution } from '../../source/files/solution';
import { Toolchain } from '../../source/files/toolchain';
import { Project, type Reading } from '../../source/project';
import { cached } from '../../source/syntax/collections';
import { loadCompiler } from '../../source/syntax/compiler';
import type { Mapped } from '../shared/source-maps';
import { isCached, report, resolver } from './context';
import { emitFile, programOf, solutionOf } from './referenced-projects';
import { type GetTransformers, ownTransformers, precededBy, type TsLoaderOptions } from './ts-loader';
import type { LoaderContext, LoaderItem } from './types';

/** What holds for one compilation. */
interface Build {
  readonly solution: Solution | undefined;
  readonly programs: Map<ReferencedProject, TS.Program>;
  /** What the transformer found, until the loader has reported it. */
  readonly readings: Map<string, Reading<Plan>>;
  project?: Project;
}

/**
 * Joins the transformer in one ts-loader to webpack, which a transformer can neither ask to resolve an import nor tell
 * of a dependency. The plugin's loader does the one before ts-loader runs, and the other after.
 */
export class TsLoaderBridge {
  /** The ts-loader with the transformer added. It validates each new options object, so all modules share this one. */
  readonly tsLoader: LoaderItem;
  readonly #options: TsLoaderOptions;
  readonly #ownTransformers: GetTransformers;
  readonly #leniency: Leniency;
  #build: Build | undefined;

  constructor(
    item: LoaderItem,
    readonly settings: BuildOptions,
    readonly root: string,
    readonly firstModule: string,
  ) {
    this.#options = (item.options ?? {}) as TsLoaderOptions;
    this.#leniency = new Leniency(settings);
    this.#ownTransformers = ownTransformers(item);
    const getCustomTransformers: GetTransformers = (program, getProgram) =>
      precededBy(this.#transformer(getProgram), this.#ownTransformers(program, getProgram));
    // ts-loader tells its instances apart by the text of their options, and this function's text is always the same.
    const identity = `ts-proviso ${JSON.stringify(settings)} ${String(this.#options.getCustomTransformers)}`;
    getCustomTransformers.toString = () => identity;
    this.tsLoader = { ...item, options: { ...this.#options, getCustomTransformers } };
  }

  /** webpack writes the options of each loader into the module's request. */
  toJSON(): null {
    return null;
  }

  /** Forgets what was read from disk. */
  startBuild(): void {
    this.#build = undefined;
  }

  /** Whether a file is the output of a project that the ts-loader builds. */
  builds(path: string): boolean {
    return this.#current().solution?.sourceBehind(path) !== undefined;
  }

  /** Has webpack resolve what a module imports. */
  async prepare(context: LoaderContext): Promise<void> {
    const path = this.#sourceOf(context);
    const scanning = this.#project(isCached(context)).scanWith(resolver(context), path, readSource(path) ?? '');
    await scanning.catch((error) => this.#giveUp(error));
  }

  /** Reports what the transformer found. Gives the module's code, if ts-loader's will not do. */
  finish(context: LoaderContext): Mapped | undefined {
    const { solution, readings } = this.#current();
    const path = this.#sourceOf(context);
    const referenced = solution?.projectOf(path);
    const recompiled = referenced && this.#recompile(referenced, path);
    // To ts-loader, the script of `App.vue` is `App.vue.ts`.
    for (const name of [path, `${path}.ts`, `${path}.tsx`]) {
      const reading = readings.get(name);
      if (reading) report(context, reading.result?.warnings ?? [], [path, ...reading.dependencies]);
      readings.delete(name);
    }
    return recompiled;
  }

  #transformer(getProgram: () => TS.Program): TS.TransformerFactory<TS.SourceFile> {
    return (context) => (source) => {
      const path = resolve(source.fileName);
      if (this.#current().solution?.projectOf(path)) return source;
      this.#project().toolchain.adopt(getProgram(), context.getCompilerOptions());
      return this.#plan(path, source.text)?.(context)(source) ?? source;
    };
  }

  #recompile(referenced: ReferencedProject, path: string): Mapped | undefined {
    const transformer = this.#plan(path, readSource(path) ?? '');
    if (!transformer) return undefined;
    const { ts } = this.#project().toolchain;
    const program = cached(this.#current().programs, referenced, () => programOf(ts, referenced));
    return emitFile(
      program,
      path,
      precededBy(
        transformer,
        this.#ownTransformers(program, () => program),
      ),
    );
  }

  /** A transformer for one file, if that needs a change. */
  #plan(path: string, text: string): TS.TransformerFactory<TS.SourceFile> | undefined {
    const project = this.#project();
    const { readings } = this.#current();
    const dependencies: string[] = [];
    const rewrite = new TreeRewrite(this.#leniency, (use) => {
      const { result, dependencies: found } = namingIfTooDeep(path, () => project.read(project.scan(path, text), use));
      for (const file of found) dependencies.push(file);
      readings.set(path, { result: result?.plan, dependencies });
      return result;
    });
    return rewrite.plan?.edits.length ? (context) => (source) => rewrite.transform(context, source) : undefined;
  }

  #giveUp(error: unknown): undefined {
    for (const warning of this.#leniency.excuse(error)) console.warn(`ts-proviso: ${warning}`);
  }

  #sourceOf({ resourcePath }: LoaderContext): string {
    return this.#current().solution?.sourceBehind(resourcePath) ?? resourcePath;
  }

  #project(allDependencies = true): Project {
    const build = this.#current();
    return (build.project ??= new Project(new Toolchain({ root: this.root, solution: build.solution }), {
      ...needsOf(this.settings),
      allDependencies,
    }));
  }

  #solution(): Solution | undefined {
    const { projectReferences, configFile } = this.#options;
    try {
      return projectReferences ? solutionOf(loadCompiler(this.root), this.firstModule, configFile) : undefined;
    } catch (error) {
      return this.#giveUp(error);
    }
  }

  #current(): Build {
    return (this.#build ??= {
      solution: this.#solution(),
      programs: new Map(),
      readings: new Map(),
    });
  }
}
