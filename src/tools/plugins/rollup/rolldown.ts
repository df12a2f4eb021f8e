// Rolldown compiles TypeScript itself, after every plugin's transform, and leaves standard decorators as they are.
import { resolve } from 'node:path';
import type { InputOptions, Plugin } from 'rollup';
import { createOptionsReader, type OptionsFor } from '../shared/compiler-options';
import { lowerDecorators, lowerPrivateReaders } from '../shared/lowering';
import { compiledPath, scriptPath } from '../shared/modules';

/** The options of Rolldown's own that decide what it makes of a decorator. */
interface RolldownOptions extends InputOptions {
  cwd?: string;
  tsconfig?: string | boolean;
  transform?: { decorator?: { legacy?: boolean; emitDecoratorMetadata?: boolean } };
}

/** Compiles the decorators that Rolldown cannot. Under Rollup it does nothing. */
export function rolldownDecorators(): Plugin {
  let config: RolldownOptions = {};
  let root = process.cwd();
  let optionsFor: OptionsFor;
  return {
    name: 'ts-proviso:rolldown-decorators',
    options: { order: 'post', handler: (given) => void (config = given) },
    buildStart() {
      root = config.cwd ?? process.cwd();
      optionsFor = optionsReader(config, root);
    },
    transform: {
      // Last, since types do not survive it, and tsdown writes its declarations from what its own transform is given.
      order: 'post',
      handler(code, id) {
        if (!('rolldownVersion' in this.meta)) return null;
        const path = scriptPath(id) ?? compiledPath(id);
        return (
          lowerPrivateReaders(code, path, root, optionsFor) ??
          lowerDecorators(code, path, root, optionsFor, { leavesLegacy: true })
        );
      },
    },
  };
}

/** Reads compiler options as Rolldown does, where its `transform` option wins over the tsconfig. */
function optionsReader({ tsconfig, transform }: RolldownOptions, root: string): OptionsFor {
  const read = createOptionsReader(typeof tsconfig === 'string' ? resolve(root, tsconfig) : undefined);
  return (ts, path) => {
    const options = tsconfig === false ? {} : read(ts, path);
    const { legacy = options.experimentalDecorators, emitDecoratorMetadata = options.emitDecoratorMetadata } =
      transform?.decorator ?? {};
    return { ...options, experimentalDecorators: legacy, emitDecoratorMetadata };
  };
}
