import { resolve as absolute } from 'node:path';
import { Leniency } from '../../rewrite/leniency';
import type { BuildOptions } from '../../rewrite/options';
import { rewriteText } from '../../rewrite/output/text';
import { needsOf, planFile } from '../../rewrite/planner';
import { namingIfTooDeep } from '../../rewrite/too-deep';
import { readSource, withoutBom } from '../../source/files/disk';
import { isInstalled } from '../../source/files/paths';
import { mayBeDecorated } from '../../source/files/scan';
import { Toolchain, type ToolchainSetup } from '../../source/files/toolchain';
import { Project, type Resolve } from '../../source/project';
import type { Diagnostic } from '../../source/syntax/diagnostics';
import type { Mapped } from './source-maps';
import { type DroppedImport, droppedImportsOf } from './undone';

/** What became of a file. */
export interface Rewrite {
  /** In the language of the input. Undefined for a file that needs no change. */
  readonly change: Mapped | undefined;
  /** Whether the change only adds notes for reports. A build that cannot make it must not fail for that. */
  readonly isOptional: boolean;
  readonly warnings: readonly Diagnostic[];
  /** Counts of clauses. */
  readonly removed: number;
  readonly kept: number;
  /** The other files that the result rests on. A file that needs no change has them too. */
  readonly dependencies: readonly string[];
  /** The imports that went with the contracts. The finished module must not have them. */
  readonly droppedImports: readonly DroppedImport[];
}

/** Rewrites the files of one project as text, for the bundler plugins. */
export interface Rewriter {
  /** For a host that finds that it cannot make a change. */
  readonly leniency: Leniency;
  /** `resolve` must not wait for a module to be transformed. */
  rewrite(code: string, path: string, resolve?: Resolve): Promise<Rewrite>;
  /** Forgets what was read from disk. `isCached` says whether the host keeps each file's result for a later build. */
  startBuild(isCached: boolean): void;
  /** Whether a file is no longer as it was when this build read it. */
  hasChanged(path: string): boolean;
}

const UNTOUCHED: Rewrite = {
  change: undefined,
  isOptional: true,
  warnings: [],
  removed: 0,
  kept: 0,
  dependencies: [],
  droppedImports: [],
};

/** Makes a rewriter. It loads nothing until a file needs it. */
export function createRewriter(options: BuildOptions, setup: Pick<ToolchainSetup, 'root' | 'tsconfig'> = {}): Rewriter {
  const toolchain = new Toolchain(setup);
  let current = new Project(toolchain, needsOf(options));
  const leniency = new Leniency(options);

  async function rewrite(code: string, path: string, resolve: Resolve): Promise<Rewrite> {
    // A dev server may start another build while the imports are being resolved.
    const project = current;
    const file = await project.scanWith(resolve, absolute(path), withoutBom(code));
    const { result: plan, dependencies } = namingIfTooDeep(path, () =>
      project.read(file, (view) => planFile(view, options)),
    );
    if (!plan) return { ...UNTOUCHED, dependencies };
    const { isOptional, warnings, removed, kept } = plan;
    const text = plan.edits.length > 0 ? rewriteText(toolchain.ts, plan) : undefined;
    const change = text && {
      code: text.toString(),
      map: text.generateMap({ source: path, hires: 'boundary', includeContent: true }).toString(),
    };
    const droppedImports = file && change && !isOptional ? droppedImportsOf(file, change.code) : [];
    return { change, isOptional, warnings, removed, kept, dependencies, droppedImports };
  }

  return {
    leniency,
    async rewrite(code, path, resolve = async () => undefined) {
      const mayGetNotes = options.sourceText && !isInstalled(path);
      if (!options.strip && !mayGetNotes && !(options.nullChecks && mayBeDecorated(code))) return UNTOUCHED;
      return rewrite(code, path, resolve).catch((error) => {
        const warnings = leniency.excuse(error).map((message) => ({ file: path, line: 1, column: 1, message }));
        return { ...UNTOUCHED, warnings };
      });
    },
    startBuild(isCached) {
      toolchain.invalidate();
      current = new Project(toolchain, { ...needsOf(options), allDependencies: isCached });
    },
    hasChanged(path) {
      const known = current.graph.files.get(path);
      return !!known && known.text !== readSource(path);
    },
  };
}
