// What the loader needs from webpack, and owes it, whichever way a module is rewritten.
import { dirname } from 'node:path';
import type { Resolve } from '../../source/project';
import { type Diagnostic, formatDiagnostic } from '../../source/syntax/diagnostics';
import { resolvedPath } from '../shared/modules';
import type { LoaderContext } from './types';
import { ownWarning } from './warnings';

/** Resolves imports as the build does, with its aliases and conditions. */
export function resolver(context: LoaderContext): Resolve {
  const [asImport, asRequire] = ['esm', 'commonjs'].map((dependencyType) => context.getResolve({ dependencyType }));
  return async ({ specifier, importer, kind }) => {
    const found = await (kind === 'require' ? asRequire : asImport)!(dirname(importer), specifier);
    return found ? resolvedPath(found) : undefined;
  };
}

/** Whether webpack keeps modules for a later build. In a worker thread there is no telling. */
export function isCached({ _compiler: compiler }: LoaderContext): boolean {
  return !compiler?.options || compiler.options.cache !== false || !!compiler.watchMode;
}

/** Attaches warnings and dependencies to the module, and so to its entry in a cache. */
export function report(context: LoaderContext, warnings: readonly Diagnostic[], dependencies: readonly string[]): void {
  for (const warning of warnings) context.emitWarning(ownWarning(formatDiagnostic(warning)));
  for (const file of dependencies) context.addDependency(file);
}
