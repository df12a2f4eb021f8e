import type TS from 'typescript';
import { Tsconfigs } from '../../source/files/tsconfig';
import type { Compiler } from '../../source/syntax/compiler';

/** Gives the compiler options that apply to a file. */
export type OptionsFor = (ts: Compiler, path: string) => TS.CompilerOptions;

/** Reads each file's options from `tsconfig`, or else from the one it belongs to. Make a new reader for each build. */
export function createOptionsReader(tsconfig?: string): OptionsFor {
  let tsconfigs: Tsconfigs | undefined;
  return (ts, path) => {
    tsconfigs ??= new Tsconfigs(ts);
    return (tsconfig ? tsconfigs.read(tsconfig) : tsconfigs.of(path))?.options ?? {};
  };
}
