import { findTsconfig, readTsconfig } from '../tsconfig';
import type { OptionsFor } from './lowering';

/** Reads each file's options from `tsconfig`, or else from its nearest one. Make a new reader for each build. */
export function createOptionsReader(tsconfig?: string): OptionsFor {
  const read = new Map<string, ReturnType<OptionsFor>>();
  return (ts, path) => {
    const config = tsconfig ?? findTsconfig(ts, path);
    if (config === undefined) return {};
    const options = read.get(config) ?? readTsconfig(ts, config).options;
    read.set(config, options);
    return options;
  };
}
