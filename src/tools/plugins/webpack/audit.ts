import { type BuildOptions, refusesLeftovers } from '../../rewrite/options';
import { LIBRARY } from '../../source/files/paths';
import { type DroppedImport, undoneError } from '../shared/undone';
import type { BuiltModule, Compilation, WebpackCompiler } from './types';
import { exemptFromBlanketFilters, ownWarning } from './warnings';

/** Searches each finished build for modules that got past the loader, or whose changes another loader threw away. */
export function auditModules({ hooks, options }: WebpackCompiler, loader: string, settings: BuildOptions): void {
  exemptFromBlanketFilters(options);
  hooks.compilation.tap(LIBRARY, (compilation) => {
    compilation.hooks.finishModules.tap(LIBRARY, (modules) => {
      const { errors, warnings } = compilation;
      const findings = { errors, warnings: refusesLeftovers(settings) ? errors : warnings };
      for (const module of modules) if (module.resource) audit(module, module.resource, loader, findings);
    });
  });
}

function audit(
  module: BuiltModule,
  name: string,
  loader: string,
  findings: Pick<Compilation, 'errors' | 'warnings'>,
): void {
  const imports = (wanted: DroppedImport): boolean =>
    module.dependencies.some(
      ({ request, ids }) => request === wanted.specifier && (!wanted.name || ids?.[0] === wanted.name),
    );
  const restored = module.buildInfo?.provisoDroppedImports?.find(imports);
  if (restored !== undefined) findings.errors.push(undoneError(name, restored));
  // A request that starts with `!!` or `-!` is exempt from rules, and no rule knows every kind of component.
  if (!module.identifier().includes(loader) && imports({ specifier: LIBRARY }))
    findings.warnings.push(notLoadedAsScript(name));
}

function notLoadedAsScript(name: string): Error {
  return ownWarning(
    `${name} imports ts-proviso but was not loaded as a script, so any contracts in it stay as written. ` +
      'Move them to a .ts or .js file, and import that without inline loaders.',
  );
}
