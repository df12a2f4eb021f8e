// A loader is called for one module at a time, and has to find out for itself when a new build has begun.
import type { BuildOptions } from '../../rewrite/options';
import { cached } from '../../source/syntax/collections';
import { createOptionsReader, type OptionsFor } from '../shared/compiler-options';
import { createRewriter, type Rewrite, type Rewriter } from '../shared/rewriter';
import { isCached, resolver } from './context';
import type { LoaderContext } from './types';

/** Modules follow each other more closely than this within a build. A longer wait only costs a second reading. */
const PAUSE_BETWEEN_BUILDS_MS = 1000;

const sessions = new WeakMap<object, Map<string, Session>>();

/** The session of a module's compiler. Turbopack and thread-loader run loaders in workers, which have none. */
export function sessionFor(context: LoaderContext, settings: BuildOptions): Session {
  const { _compiler: compiler, rootContext: root, target } = context;
  const owned = cached(sessions, compiler?.hooks ? compiler : globalThis, () => new Map<string, Session>());
  return cached(owned, JSON.stringify([root, target, settings]), () => new Session(createRewriter(settings, { root })));
}

/** What a loader has read of a project, which it keeps for as long as that holds. */
export class Session {
  optionsFor: OptionsFor = createOptionsReader();
  /** Whether the user has been told that decorators cannot be compiled. */
  hasMissedCompiler = false;
  #compilation: object | undefined;
  #lastUsed: number | undefined;

  constructor(readonly rewriter: Rewriter) {}

  /** Rewrites one module. */
  async rewrite(context: LoaderContext, code: string, path: string): Promise<Rewrite> {
    if (!context._compiler?.hooks) return this.#rewriteInWorker(context, code, path);
    if (this.#compilation !== context._compilation) this.#startBuild(context);
    return this.rewriter.rewrite(code, path, resolver(context));
  }

  /** Nothing tells a worker of a new build, so it compares the files that a result rests on with those on disk. */
  async #rewriteInWorker(context: LoaderContext, code: string, path: string): Promise<Rewrite> {
    const { rewriter } = this;
    // This is for what no comparison shows: a new file, or a changed tsconfig.
    const hasPaused = context.mode !== 'production' && Date.now() - (this.#lastUsed ?? 0) > PAUSE_BETWEEN_BUILDS_MS;
    if (this.#lastUsed === undefined || hasPaused || rewriter.hasChanged(path)) this.#startBuild(context);
    this.#lastUsed = Date.now();
    let rewrite = await rewriter.rewrite(code, path, resolver(context));
    if (rewrite.dependencies.some((file) => rewriter.hasChanged(file))) {
      this.#startBuild(context);
      rewrite = await rewriter.rewrite(code, path, resolver(context));
    }
    this.#lastUsed = Date.now();
    return rewrite;
  }

  #startBuild(context: LoaderContext): void {
    this.#compilation = context._compilation;
    this.rewriter.startBuild(isCached(context));
    this.optionsFor = createOptionsReader();
  }
}
