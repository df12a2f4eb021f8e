// What the Rollup and Vite plugins share.
import type { PluginContext } from 'rollup';
import type { Resolve } from '../../source/project';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import { sourceBeforeLowering } from './compiled-early';
import { compiledPath, externalPath, resolvedPath, scriptPath } from './modules';
import type { Rewriter } from './rewriter';
import type { Mapped } from './source-maps';
import { refuseIfUndone } from './undone';

/** Rewrites modules inside a plugin's hooks, and hands their warnings and dependencies to the bundler. */
export class HookRewriter {
  /** Whether @rollup/plugin-commonjs is in the build. */
  hasCommonJsPlugin = false;
  /** By module id. */
  readonly #droppedImports = new Map<string, readonly string[]>();

  constructor(
    readonly rewriter: Rewriter,
    readonly onDependency?: (dependency: string, dependent: string) => void,
  ) {}

  /** Rewrites the text of a file. */
  async file(context: PluginContext, code: string, path: string, id = path): Promise<Mapped | undefined> {
    const rewrite = await this.rewriter.rewrite(code, path, this.#resolver(context));
    const { change, warnings, dependencies, droppedImports } = rewrite;
    this.#droppedImports.set(id, droppedImports);
    for (const warning of warnings) context.warn(formatDiagnostic(warning));
    for (const dependency of dependencies) {
      context.addWatchFile(dependency);
      this.onDependency?.(dependency, id);
    }
    return change;
  }

  /** Rewrites a script in a transform hook, where another plugin may have got to it first. */
  async script(context: PluginContext, code: string, id: string): Promise<Mapped | undefined> {
    const path = scriptPath(id);
    if (!path) return undefined;
    const source = sourceBeforeLowering(code, path);
    if (source !== undefined && (await this.file(context, source, path, id))) {
      throw new Error(
        `${path}: another plugin compiled this file's decorators before ts-proviso could read them. ` +
          'Put proviso() first in plugins. If it is first, give that plugin ts-proviso/transformer instead.',
      );
    }
    return this.file(context, code, path, id);
  }

  /** Rewrites a component or a virtual module, once other plugins have made JavaScript of it. A script is audited. */
  async other(context: PluginContext, code: string, id: string): Promise<Mapped | undefined> {
    const path = scriptPath(id);
    if (!path) return this.file(context, code, compiledPath(id), id);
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
