import { basename, dirname, join, relative, sep } from 'node:path';
import { cached } from '../syntax/collections';
import { readSource, realPath } from './disk';
import { isInstalled, LIBRARY } from './paths';

/** A folder with a package.json that has a name. */
export interface Package {
  readonly folder: string;
  readonly name: string;
  /** The names of the packages that it needs at run time. */
  readonly needs: readonly string[];
}

type Manifest = { name?: string } & Partial<
  Record<'dependencies' | 'devDependencies' | 'peerDependencies', Record<string, string>>
>;

/** Tells which packages can hold contracts, from their package.json. */
export class Packages {
  readonly #byFolder = new Map<string, Package | undefined>();
  readonly #holders = new Map<string, Package | undefined>();
  readonly #dependsOnLibrary = new Map<Package, boolean>();

  /** Which of the library's entry points a file is, by whatever name it was imported. */
  libraryEntryAt(path: string): string | undefined {
    const holder = this.holderOf(path);
    if (holder?.name !== LIBRARY) return undefined;
    const [, entry] =
      /^dist\/([\w-]+)\.[^/]+$/.exec(relative(holder.folder, realPath(path)).replaceAll(sep, '/')) ?? [];
    return entry === 'index' ? '' : entry;
  }

  /** Whether a file belongs to an installed package that has nothing to do with contracts. */
  isForeign(path: string): boolean {
    return isInstalled(path) && !this.dependsOnLibrary(path);
  }

  /** Whether the package that holds a file needs the library at run time, itself or through other packages. */
  dependsOnLibrary(path: string): boolean {
    const holder = this.holderOf(path);
    return !!holder && cached(this.#dependsOnLibrary, holder, () => this.#searchForLibrary(holder));
  }

  /** The package that holds a file. */
  holderOf(path: string): Package | undefined {
    return this.#holderOf(dirname(path));
  }

  #searchForLibrary(start: Package): boolean {
    const reached = new Set([start]);
    for (const current of reached) {
      if (this.#dependsOnLibrary.get(current) === false) continue;
      for (const name of current.needs) {
        const needed = this.#installedFor(current.folder, name);
        if (name === LIBRARY || needed?.name === LIBRARY) return true;
        if (needed) reached.add(needed);
      }
    }
    for (const unrelated of reached) this.#dependsOnLibrary.set(unrelated, false);
    return false;
  }

  #installedFor(folder: string, name: string): Package | undefined {
    const found = this.#packageIn(join(folder, 'node_modules', name));
    return found ?? (dirname(folder) === folder ? undefined : this.#installedFor(dirname(folder), name));
  }

  #holderOf(folder: string): Package | undefined {
    if (dirname(folder) === folder || basename(folder) === 'node_modules') return undefined;
    return cached(this.#holders, folder, () => this.#packageIn(folder) ?? this.#holderOf(dirname(folder)));
  }

  #packageIn(folder: string): Package | undefined {
    return cached(this.#byFolder, folder, () => {
      const { name, dependencies, peerDependencies } = readManifest(join(folder, 'package.json'));
      // A package.json with no name only sets the module type of its folder.
      if (name === undefined) return undefined;
      const real = realPath(folder);
      if (real !== folder) return this.#packageIn(real);
      return { folder, name, needs: Object.keys({ ...dependencies, ...peerDependencies }) };
    });
  }
}

/** The name under which a file can import the library, which its project may have installed as `npm:ts-proviso`. */
export function libraryNameAt(path: string): string {
  for (let folder = dirname(path); dirname(folder) !== folder; folder = dirname(folder)) {
    const { dependencies, devDependencies } = readManifest(join(folder, 'package.json'));
    const ranges = { ...devDependencies, ...dependencies };
    if (LIBRARY in ranges) break;
    const alias = Object.keys(ranges).find((name) => `${ranges[name]}@`.startsWith(`npm:${LIBRARY}@`));
    if (alias) return alias;
  }
  return LIBRARY;
}

function readManifest(path: string): Manifest {
  try {
    return JSON.parse(readSource(path) ?? '{}') ?? {};
  } catch {
    return {};
  }
}
