// Rspack does not let a plugin change the loaders of a module, so there a loader is added by rules. Next.js, which may
// run either bundler, gets the same.
import { mustRewrite, type BuildOptions } from '../../rewrite/options';
import { COMPONENT_EXTENSION, SCRIPT_EXTENSION } from '../../source/files/paths';
import { auditModules } from './audit';
import { keepCachesApart } from './disk-cache';
import type { WebpackCompiler } from './types';

/** Has a loader see each script before all other loaders, and each component after them. */
export function addLoaderRules(compiler: WebpackCompiler, loader: string, settings: BuildOptions): void {
  const { options } = compiler;
  keepCachesApart(options, settings);
  if (mustRewrite(settings)) auditModules(compiler, loader, settings);
  const use = [{ loader, options: settings }];
  // Loaders run from the last rule to the first.
  options.module.rules = [
    { test: COMPONENT_EXTENSION, enforce: 'post', use },
    ...options.module.rules,
    { test: SCRIPT_EXTENSION, enforce: 'pre', use },
  ];
}
