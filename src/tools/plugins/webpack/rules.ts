// Rspack does not let a plugin change the loaders of a module, so there a loader is added by rules. Next.js, which may
// run either bundler, gets the same.
import { mustRewrite, type BuildOptions } from '../../rewrite/options';
import { COMPONENT_EXTENSION, LIBRARY, SCRIPT_EXTENSION } from '../../source/files/paths';
import { keepCachesApart } from './disk-cache';
import type { BuiltModule, WebpackCompiler } from './types';

/** Has a loader see each script before all other loaders, and each component after them. */
export function addLoaderRules({ options, hooks }: WebpackCompiler, loader: string, settings: BuildOptions): void {
  keepCachesApart(options, settings);
  const use = [{ loader, options: settings }];
  // Loaders run from the last rule to the first.
  options.module.rules = [
    { test: COMPONENT_EXTENSION, enforce: 'post', use },
    ...options.module.rules,
    { test: SCRIPT_EXTENSION, enforce: 'pre', use },
  ];
  if (!mustRewrite(settings)) return;

  hooks.compilation.tap(LIBRARY, (compilation) => {
    compilation.hooks.finishModules.tap(LIBRARY, (modules) => {
      for (const module of modules) {
        if (gotAway(module, loader)) compilation.warnings.push(new Error(notRewritten(module)));
      }
    });
  });
}

/** A request that starts with `!!` or `-!` is exempt from rules, and no rule here knows every kind of component. */
function gotAway(module: BuiltModule, loader: string): boolean {
  return !module.identifier().includes(loader) && module.dependencies.some(({ request }) => request === LIBRARY);
}

function notRewritten(module: BuiltModule): string {
  return (
    `${module.resource || module.identifier()} imports ts-proviso but was not loaded as a script, so any contracts ` +
    'in it stay as written. Move them to a .ts or .js file, and import that without inline loaders.'
  );
}
