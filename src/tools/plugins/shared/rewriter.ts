import { resolve as absolute } from 'node:path';
import type { BuildOptions } from '../../rewrite/options';
import { rewriteText } from '../../rewrite/output/text';
import { planFile } from '../../rewrite/planner';
import { readSource, withoutBom } from '../../source/files/disk';
import { mayBeDecorated } from '../../source/files/scan';
import { Toolchain, type ToolchainSetup } from '../../source/files/toolchain';
import { Project, type Resolve } from '../../source/project';
import type { Diagnostic } from '../../source/syntax/diagnostics';
import type { Mapped } from './source-maps';
import { droppedImportsOf } from './undone';

/** What became of a file. */
export interface Rewrite {
  /** In the language of the input. Undefined for a file that needs no change. */
  readonly change: Mapped | undefined;
  readonly warnings: readonly Diagnostic[];
  /** Counts of clauses. */
  readonly removed: number;
  readonly kept: number;
  /** The other files that the result rests on. A file that needs no change has them too. */
  readonly dependencies: readonly string[];
  /** The imports that went with the contracts. The finished module must not have them. */
  readonly droppedImports: readonly string[];
}

/** Rewrites the files of one project as text, for the bundler plugins. */
export interface Rewriter {
  /** `resolve` must not wait for a module to be transformed. */
  rewrite(code: string, path: string, resolve?: Resolve): Promise<Rewrite>;
  /** Forgets what was read from disk. `isCached` says whether the host keeps each file's result for a later build. */
  startBuild(isCached: boolean): void;
  /** Whether a file is no longer as it was when this build read it. */
  hasChanged(path: string): boolean;
}

const UNTOUCHED: Rewrite = {
  change: undefined,
  warnings: [],
  removed: 0,
  kept: 0,
  dependencies: [],
  droppedImports: [],
};

/** Makes a rewriter. It loads nothing until a file needs it. */
export function createRewriter(options: BuildOptions, setup: Pick<ToolchainSetup, 'root' | 'tsconfig'> = {}): Rewriter {
  const toolchain = new Toolchain(setup);
  let current = new Project(toolchain);
  return {
    async rewrite(code, path, resolve = async () => undefined) {
      if (!options.strip && !(options.nullChecks && mayBeDecorated(code))) return UNTOUCHED;
      // A dev server may start another build while the imports are being resolved.
      const project = current;
      const file = await project.scanWith(resolve, absolute(path), withoutBom(code));
      const { result: plan, dependencies } = project.read(file, (view) => planFile(view, options));
      if (!plan) return { ...UNTOUCHED, dependencies };
      const { warnings, removed, kept } = plan;
      const text = plan.edits.length > 0 ? rewriteText(toolchain.ts, plan) : undefined;
      const change = text && {
        code: text.toString(),
        map: text.generateMap({ source: path, hires: 'boundary', includeContent: true }).toString(),
      };
      const droppedImports = file && change ? droppedImportsOf(file, change.code) : [];
      return { change, warnings, removed, kept, dependencies, droppedImports };
    },
    startBuild(isCached) {
      toolchain.invalidate();
      current = new Project(toolchain, { allDependencies: isCached });
    },
    hasChanged(path) {
      const known = current.graph.files.get(path);
      return !!known && known.text !== readSource(path);
    },
  };
}
