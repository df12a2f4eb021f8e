import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type TS from 'typescript';
import { type ReferencedProject, referencedProjects } from '../source/files/solution';
import { formatCompilerErrors, parseTsconfig } from '../source/files/tsconfig';
import { type Compiler, loadCompiler } from '../source/syntax/compiler';

/** A project as the command line names it. */
export interface LoadedConfig {
  readonly ts: Compiler;
  /** The folder of the tsconfig. */
  readonly root: string;
  /** What to work on: the project, or those that it refers to if it has no files of its own. */
  readonly projects: readonly ReferencedProject[];
  readonly isSolution: boolean;
}

/** Finds and reads the tsconfig as `tsc -p` does, and throws if it is missing or faulty. */
export function loadConfig(project: string | undefined): LoadedConfig {
  const named = resolve(project ?? '.');
  const isFolder = !!statSync(named, { throwIfNoEntry: false })?.isDirectory();
  const ts = loadCompiler(isFolder ? named : dirname(named));
  const given = isFolder ? join(named, 'tsconfig.json') : named;
  const path = project === undefined ? ts.findConfigFile(named, ts.sys.fileExists) : given;
  if (path === undefined || !existsSync(path)) {
    throw new Error(`proviso: cannot find ${given}. Name a tsconfig file or its folder with -p.`);
  }
  const read = (tsconfig: string): TS.ParsedCommandLine => {
    const config = parseTsconfig(ts, tsconfig);
    if (config.errors.length > 0) throw new Error(formatCompilerErrors(ts, config.errors));
    return config;
  };
  const top = { path, config: read(path) };
  const isSolution = top.config.fileNames.length === 0;
  const projects = (isSolution ? referencedProjects(ts, top, read) : [top]).filter(
    (it) => it.config.fileNames.length > 0,
  );
  if (projects.length === 0) throw new Error(`proviso: ${path} has no files, nor has any project that it refers to.`);
  return { ts, root: dirname(path), projects, isSolution };
}
