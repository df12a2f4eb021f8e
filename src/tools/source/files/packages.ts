import { dirname, join } from 'node:path';
import { isInstalled, LIBRARY, readSource } from './paths';

/** Tells which packages can hold contracts, from their package.json. */
export class Packages {
  readonly #dependsOnLibrary = new Map<string, boolean>();

  /** Whether a file belongs to an installed package that has nothing to do with contracts. */
  isForeign(path: string): boolean {
    return isInstalled(path) && !this.dependsOnLibrary(path);
  }

  /** Whether the package that holds a file needs the library at run time. */
  dependsOnLibrary(path: string): boolean {
    const directory = dirname(path);
    if (directory === path || /[\\/]node_modules$/.test(directory)) return false;
    let depends = this.#dependsOnLibrary.get(directory);
    if (depends === undefined) {
      depends = listsLibrary(join(directory, 'package.json')) ?? this.dependsOnLibrary(directory);
      this.#dependsOnLibrary.set(directory, depends);
    }
    return depends;
  }
}

function listsLibrary(path: string): boolean | undefined {
  try {
    const { name, dependencies, peerDependencies } = JSON.parse(readSource(path) ?? '{}');
    // A package.json with no name only sets the module type of its folder.
    return name === undefined ? undefined : LIBRARY in { ...dependencies, ...peerDependencies };
  } catch {
    return undefined;
  }
}
