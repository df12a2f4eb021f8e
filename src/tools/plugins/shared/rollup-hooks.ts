// What the Rollup and Vite plugins share.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { PluginContext } from 'rollup';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import { hasLoweredDecorators, isInstalled } from '../../source/files/paths';
import type { Rewriter } from './rewriter';
import { compiledPath, scriptPath } from './modules';
import { changeOf, type Mapped } from './source-maps';

/** Rewrites a module inside a hook, and hands its warnings and the files that it depends on to the bundler. */
export async function rewriteModule(
  context: PluginContext,
  rewriter: Rewriter,
  code: string,
  path: string,
): Promise<Mapped | undefined> {
  const rewrite = await rewriter.rewrite(code, path, async (specifier, importer) => {
    // Unless it takes this for a `require`, @rollup/plugin-commonjs loads the module, and an import cycle deadlocks.
    // Vite, whose contexts have an environment, does not use that plugin, and would pick a package's CommonJS entry.
    const custom = { 'node-resolve': { isRequire: !('environment' in context) } };
    const resolved = await context.resolve(specifier, importer, { custom });
    return resolved && !resolved.external ? scriptPath(resolved.id) : undefined;
  });
  if (!rewrite) return undefined;
  for (const warning of rewrite.warnings) context.warn(formatDiagnostic(warning));
  for (const file of rewrite.dependencies) context.addWatchFile(file);
  return changeOf(code, rewrite);
}

/** `rewriteModule` for a transform hook, where another plugin may have got to the script first. */
export async function rewriteScript(
  context: PluginContext,
  rewriter: Rewriter,
  code: string,
  id: string,
): Promise<Mapped | undefined> {
  const path = scriptPath(id);
  if (!path) return undefined;
  if (hasLoweredDecorators(code) && !isInstalled(path) && existsSync(path)) {
    const source = await readFile(path, 'utf8');
    if (!hasLoweredDecorators(source) && changeOf(source, await rewriter.rewrite(source, path))) {
      throw new Error(
        `${path}: another plugin compiled this file's decorators before ts-proviso could read them. ` +
          'Put proviso() first in plugins. If it is first, give that plugin ts-proviso/transformer instead.',
      );
    }
  }
  return rewriteModule(context, rewriter, code, path);
}

/** `rewriteModule` for a component or a virtual module, once other plugins have made JavaScript of it. */
export async function rewriteOther(
  context: PluginContext,
  rewriter: Rewriter,
  code: string,
  id: string,
): Promise<Mapped | undefined> {
  return scriptPath(id) ? undefined : rewriteModule(context, rewriter, code, compiledPath(id));
}
