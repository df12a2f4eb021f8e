import { LIBRARY } from '../../source/files/paths';
import { undoneError } from '../shared/undone';
import type { BuiltModule, Compilation, WebpackCompiler } from './types';

/** Searches each finished build for modules that got past the loader, or whose changes another loader threw away. */
export function auditModules({ hooks }: WebpackCompiler, loader: string): void {
  hooks.compilation.tap(LIBRARY, (compilation) => {
    compilation.hooks.finishModules.tap(LIBRARY, (modules) => {
      for (const module of modules) if (module.resource) audit(module, module.resource, loader, compilation);
    });
  });
}

function audit(module: BuiltModule, name: string, loader: string, compilation: Compilation): void {
  const imports = (specifier: string): boolean => module.dependencies.some(({ request }) => request === specifier);
  const restored = module.buildInfo?.provisoDroppedImports?.find(imports);
  if (restored !== undefined) compilation.errors.push(undoneError(name, restored));
  // A request that starts with `!!` or `-!` is exempt from rules, and no rule knows every kind of component.
  if (!module.identifier().includes(loader) && imports(LIBRARY)) compilation.warnings.push(notLoadedAsScript(name));
}

function notLoadedAsScript(name: string): Error {
  return new Error(
    `${name} imports ts-proviso but was not loaded as a script, so any contracts in it stay as written. ` +
      'Move them to a .ts or .js file, and import that without inline loaders.',
  );
}
