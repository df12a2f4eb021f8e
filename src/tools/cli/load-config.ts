import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type TS from 'typescript';
import { type Compiler, loadCompiler } from '../source/syntax/compiler';
import { formatCompilerErrors, parseTsconfig } from '../source/files/tsconfig';

/** A project as the command line names it. */
export interface LoadedConfig {
  readonly ts: Compiler;
  /** The folder of the tsconfig. */
  readonly root: string;
  readonly config: TS.ParsedCommandLine;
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
  const config = parseTsconfig(ts, path);
  if (config.errors.length > 0) throw new Error(formatCompilerErrors(ts, config.errors));
  return { ts, root: dirname(path), config };
}
