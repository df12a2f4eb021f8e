// Rolldown compiles TypeScript itself, after every plugin's transform, and leaves standard decorators as they are.
import { resolve } from 'node:path';
import type { InputOptions, Plugin } from 'rollup';
import { mayBeDecorated } from '../../source/files/scan';
import { MissingCompilerError } from '../../source/syntax/compiler';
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
  let missingCompiler: Error | undefined;
  return {
    name: 'ts-proviso:rolldown-decorators',
    options: { order: 'post', handler: (given) => void (config = given) },
    buildStart() {
      root = config.cwd ?? process.cwd();
      optionsFor = optionsReader(config, root);
      missingCompiler = undefined;
    },
    transform: {
      // Last, since types do not survive it, and tsdown writes its declarations from what its own transform is given.
      order: 'post',
      handler(code, id) {
        if (!('rolldownVersion' in this.meta)) return null;
        const path = scriptPath(id) ?? compiledPath(id);
        try {
          return (
            lowerPrivateReaders(code, path, root, optionsFor) ??
            lowerDecorators(code, path, root, optionsFor, { leavesLegacy: true })
          );
        } catch (error) {
          if (!(error instanceof MissingCompilerError)) throw error;
          missingCompiler = error;
          return null;
        }
      },
    },
    // Rolldown needs no help with legacy decorators, and only its output shows whether they were.
    renderChunk(code) {
      if (missingCompiler && mayBeDecorated(code) && hasDecorator(this.parse(code))) throw missingCompiler;
      return null;
    },
  };
}

function hasDecorator(program: object): boolean {
  const nodes = new Set([program]);
  for (const node of nodes) {
    if ('type' in node && node.type === 'Decorator') return true;
    for (const child of Object.values(node)) if (typeof child === 'object' && child !== null) nodes.add(child);
  }
  return false;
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
