import { resolve as absolute } from 'node:path';
import type { SourceMap } from 'magic-string';
import type { Diagnostic } from '../../source/syntax/diagnostics';
import type { BuildOptions } from '../../rewrite/options';
import { rewriteText } from '../../rewrite/output/text';
import { planFile } from '../../rewrite/planner';
import { withoutBom } from '../../source/files/paths';
import { Project, type Resolve } from '../../source/project';
import { Toolchain, type ToolchainSetup } from '../../source/files/toolchain';

export type { Resolve };

/** What became of a file. */
export interface Rewrite {
  /** In the language of the input. */
  readonly code: string;
  readonly map: SourceMap;
  readonly warnings: Diagnostic[];
  /** Counts of clauses. */
  readonly removed: number;
  readonly kept: number;
  /** The other files that the result depends on. */
  readonly dependencies: string[];
}

/** Rewrites the files of one project as text, for the bundler plugins. */
export interface Rewriter {
  /**
   * Undefined for a file that needs no change. `resolve` is asked for aliases and packages, and must not wait for a
   * module to be transformed.
   */
  rewrite(code: string, path: string, resolve?: Resolve): Promise<Rewrite | undefined>;
  /** Forgets what was read from disk. To be called before each rebuild. */
  invalidate(): void;
}

/** Makes a rewriter. It loads nothing until a file needs it. */
export function createRewriter(options: BuildOptions, setup: Pick<ToolchainSetup, 'root' | 'tsconfig'> = {}): Rewriter {
  const toolchain = new Toolchain(setup);
  let project = new Project(toolchain);
  return {
    async rewrite(code, path, resolve = async () => undefined) {
      if (!options.strip && !options.nullChecks) return undefined;
      const view = await project.openWith(resolve, absolute(path), withoutBom(code));
      if (!view) return undefined;
      const plan = planFile(view, options);
      const { edits, warnings, removed, kept } = plan;
      if (edits.length + warnings.length + kept === 0) return undefined;
      const text = rewriteText(toolchain.ts, plan);
      const map = text.generateMap({ source: path, hires: 'boundary', includeContent: true });
      return { code: text.toString(), map, warnings, removed, kept, dependencies: [...view.dependencies] };
    },
    invalidate() {
      toolchain.invalidate();
      project = new Project(toolchain);
    },
  };
}
