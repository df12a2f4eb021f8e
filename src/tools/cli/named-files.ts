import { existsSync, realpathSync } from 'node:fs';
import { sep } from 'node:path';
import type { LoadedProject } from './load-project';

/** The project's files that a command line names, each by itself or by a folder that holds it. */
export function namedFiles({ root, paths }: LoadedProject, names: readonly string[]): string[] {
  // Either side may be reached through a link.
  const realPaths = new Map(paths.map((path) => [path, realpathSync.native(path)]));
  const named = new Set(
    names.flatMap((name) => {
      if (!existsSync(name)) throw new Error(`proviso: cannot find ${name}.`);
      const real = realpathSync.native(name);
      const found = [...realPaths].filter(([, path]) => path === real || path.startsWith(real + sep));
      if (found.length > 0) return found.map(([path]) => path);
      throw new Error(
        `proviso: ${name} is not among the source files of the project in ${root}. ` +
          'Include it in the tsconfig, or name another tsconfig with -p.',
      );
    }),
  );
  return paths.filter((path) => named.has(path));
}
