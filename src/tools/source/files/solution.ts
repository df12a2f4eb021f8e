import { resolve } from 'node:path';
import type TS from 'typescript';
import type { Compiler } from '../syntax/compiler';
import { realPath, versionOf } from './disk';
import { isDeclarationFile, isScript } from './paths';

/** A project of a solution. */
export interface ReferencedProject {
  /** The path of its tsconfig. */
  readonly path: string;
  readonly config: TS.ParsedCommandLine;
}

/** The projects that a tsconfig refers to at any depth, each after those that it refers to. */
export function referencedProjects(
  ts: Compiler,
  root: ReferencedProject,
  read: (path: string) => TS.ParsedCommandLine,
): ReferencedProject[] {
  const projects = new Map<string, ReferencedProject>();
  const visit = (config: TS.ParsedCommandLine, trail: readonly string[]): void => {
    for (const reference of config.projectReferences ?? []) {
      const path = resolve(ts.resolveProjectReferencePath(reference));
      if (trail.includes(path)) {
        throw new Error(`ts-proviso: project references form a circle: ${[...trail, path].join(' -> ')}.`);
      }
      if (versionOf(path) === undefined) {
        throw new Error(`ts-proviso: cannot find ${path}, which ${trail.at(-1)} refers to.`);
      }
      if (projects.has(path)) continue;
      const referenced = read(path);
      visit(referenced, [...trail, path]);
      projects.set(path, { path, config: referenced });
    }
  };
  visit(root.config, [resolve(root.path)]);
  return [...projects.values()];
}

/** Projects that are built together. An import of one's output leads to its source, even before it is built. */
export class Solution {
  readonly #sources = new Map<string, string>();
  readonly #projects = new Map<string, ReferencedProject>();

  constructor(ts: Compiler, projects: readonly ReferencedProject[]) {
    for (const project of projects) {
      const { config } = project;
      for (const name of config.fileNames.filter((it) => isScript(it) && !isDeclarationFile(it))) {
        this.#projects.set(resolve(name), project);
        if (config.options.noEmit || config.options.outFile) continue;
        for (const output of ts.getOutputFileNames(config, name, !ts.sys.useCaseSensitiveFileNames).filter(isScript)) {
          this.#sources.set(realPath(resolve(output)), resolve(name));
        }
      }
    }
  }

  /** The source file that a file is built from, if it is the output of one of the projects. */
  sourceBehind(path: string): string | undefined {
    return this.#sources.size > 0 ? this.#sources.get(realPath(resolve(path))) : undefined;
  }

  /** The project that lists a source file. */
  projectOf(path: string): ReferencedProject | undefined {
    return this.#projects.get(path);
  }
}
