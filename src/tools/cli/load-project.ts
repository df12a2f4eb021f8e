import { relative, resolve } from 'node:path';
import { readSource } from '../source/files/disk';
import { isComponent, isDeclarationFile, isInstalled, isScript } from '../source/files/paths';
import { Solution } from '../source/files/solution';
import { Toolchain } from '../source/files/toolchain';
import { Project } from '../source/project';
import { loadConfig } from './load-config';

/** A project that has been scanned, for a command that only reads it. */
export interface LoadedProject {
  readonly project: Project;
  /** The folder of the tsconfig. */
  readonly root: string;
  /** The user's own source files, sorted: those of the tsconfig, and those that they import. */
  readonly paths: readonly string[];
  /** Looks for the `.vue`, `.svelte` and such files beside them. */
  readonly components: () => string[];
}

/** Scans the files of a tsconfig. It checks no types. */
export function loadProject(tsconfig: string | undefined): LoadedProject {
  const { ts, root, projects, isSolution } = loadConfig(tsconfig);
  const setup = isSolution
    ? { solution: new Solution(ts, projects) }
    : { compilerOptions: projects[0]!.config.options };
  const project = new Project(new Toolchain({ root, ...setup, keepsNulls: true }), { heirs: true });
  const listed = projects.flatMap(({ config }) => config.fileNames.map((name) => resolve(name)).filter(isScript));
  for (const path of listed) {
    const text = readSource(path);
    if (text === undefined) throw new Error(`proviso: cannot read ${path}, which the tsconfig lists.`);
    project.scan(path, text);
  }
  const { files } = project.graph;
  const built = new Set([...files.values()].map((file) => (file.isCompiled ? file : file.implementation)));
  const isOwn = (path: string): boolean =>
    !isInstalled(path) && !relative(root, path).startsWith('..') && !built.has(files.get(path));
  const paths = [...new Set([...listed, ...[...files.keys()].filter(isOwn)])].filter((it) => !isDeclarationFile(it));
  // A tsconfig often leaves them out, and they run all the same.
  const components = (): string[] =>
    ts.sys
      .readDirectory(root, undefined, ['**/node_modules'])
      .filter(isComponent)
      .map((it) => resolve(it));
  return { project, root, paths: paths.sort(), components };
}
