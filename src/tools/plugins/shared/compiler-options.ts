import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { findTsconfig, readTsconfig } from '../../source/files/tsconfig';

/** Gives the compiler options that apply to a file. */
export type OptionsFor = (ts: Compiler, path: string) => TS.CompilerOptions;

/** Reads each file's options from `tsconfig`, or else from the one it belongs to. Make a new reader for each build. */
export function createOptionsReader(tsconfig?: string): OptionsFor {
  const configs = new Map<string, TS.ParsedCommandLine>();
  return (ts, path) => {
    const read = (config: string): TS.ParsedCommandLine => {
      const parsed = configs.get(config) ?? readTsconfig(ts, config);
      configs.set(config, parsed);
      return parsed;
    };
    const config = tsconfig ?? findTsconfig(ts, path, read);
    return config === undefined ? {} : read(config).options;
  };
}
