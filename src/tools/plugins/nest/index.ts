import type TS from 'typescript';
import { mustRewrite, parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { transformer } from '../transformer';
import { BuildAudit } from './audit';

export type { ProvisoOptions };

/** The plugin for Nest's CLI, which calls it with the options in nest-cli.json: strips contracts and adds null checks. */
export function before(options?: ProvisoOptions, program?: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  return transformer(options, program);
}

// Nest binds a plugin's options as it loads it, and under swc and Rspack never calls the result. So this is the only
// place to learn what such a build was asked for.
Object.defineProperty(before, 'bind', {
  value(_receiver: unknown, options?: ProvisoOptions) {
    const audit = mustRewrite(parseOptions(options)) ? new BuildAudit() : undefined;
    return (program?: TS.Program) => {
      audit?.startEmit(program);
      return before(options, program);
    };
  },
});
