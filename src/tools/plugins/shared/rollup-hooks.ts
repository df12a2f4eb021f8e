// What the Rollup and Vite plugins share.
import type { PluginContext } from 'rollup';
import type { Resolve } from '../../source/project';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import { sourceBeforeLowering } from './compiled-early';
import { compiledPath, externalPath, resolvedPath, scriptPath } from './modules';
import type { Rewrite, Rewriter } from './rewriter';
import type { Mapped } from './source-maps';
import { type DroppedImport, refuseIfUndone } from './undone';

/** Rewrites modules inside a plugin's hooks, and hands their warnings and dependencies to the bundler. */
export class HookRewriter {
  /** Whether @rollup/plugin-commonjs is in the build. */
  hasCommonJsPlugin = false;
  /** By module id. */
  readonly #droppedImports = new Map<string, readonly DroppedImport[]>();

  constructor(
    readonly rewriter: Rewriter,
    readonly onDependency?: (dependency: string, dependent: string) => void,
  ) {}

  /** Rewrites the text of a file. */
  async file(context: PluginContext, code: string, path: string, id = path): Promise<Rewrite> {
    const rewrite = await this.rewriter.rewrite(code, path, this.#resolver(context));
    this.#droppedImports.set(id, rewrite.droppedImports);
    for (const warning of rewrite.warnings) context.warn(formatDiagnostic(warning));
    for (const dependency of rewrite.dependencies) {
      context.addWatchFile(dependency);
      this.onDependency?.(dependency, id);
    }
    return rewrite;
  }

  /** Fails the build for a change that cannot be made, or warns if the change was optional. */
  giveUp(context: PluginContext, { isOptional }: Rewrite, cause: unknown): undefined {
    for (const warning of this.rewriter.leniency.excuse(cause, isOptional)) context.warn(warning);
  }

  /** Rewrites a script in a transform hook, where another plugin may have got to it first. */
  async script(context: PluginContext, code: string, id: string): Promise<Mapped | undefined> {
    const path = scriptPath(id);
    if (!path) return undefined;
    const source = sourceBeforeLowering(code, path);
    const missed = source !== undefined && (await this.file(context, source, path, id));
    if (missed && missed.change) return this.giveUp(context, missed, new Error(compiledByAnother(path)));
    return (await this.file(context, code, path, id)).change;
  }

  /** Rewrites a component or a virtual module, once other plugins have made JavaScript of it. A script is audited. */
  async other(context: PluginContext, code: string, id: string): Promise<Mapped | undefined> {
    const path = scriptPath(id);
    if (!path) return (await this.file(context, code, compiledPath(id), id)).change;
    refuseIfUndone(path, code, this.#droppedImports.get(id) ?? []);
    return undefined;
  }

  #resolver(context: PluginContext): Resolve {
    return async ({ specifier, importer, kind }) => {
      // Unless it takes this for a `require`, @rollup/plugin-commonjs loads the module, and an import cycle deadlocks.
      const custom = { 'node-resolve': { isRequire: kind === 'require' || this.hasCommonJsPlugin } };
      const resolved = await context.resolve(specifier, importer, { custom });
      if (!resolved) return undefined;
      return resolved.external ? externalPath(resolved.id) : resolvedPath(resolved.id);
    };
  }
}

function compiledByAnother(path: string): string {
  return (
    `${path}: another plugin compiled this file's decorators before ts-proviso could read them. ` +
    'Put proviso() first in plugins. If it is first, give that plugin ts-proviso/transformer instead.'
  );
}
