// Nitro bundles server/ and shared/ with Rollup, and none of Vite's plugins.
import { resolve, sep } from 'node:path';
import type { Plugin } from 'rollup';
import type TS from 'typescript';
import type { BuildOptions } from '../../rewrite/options';
import { createOptionsReader, type OptionsFor } from '../shared/compiler-options';
import { lowerDecorators } from '../shared/lowering';
import { scriptPath } from '../shared/modules';
import { createRewriter } from '../shared/rewriter';
import { HookRewriter } from '../shared/rollup-hooks';

/** The parts of Nitro's config that are used here. */
export interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
  esbuild?: { options?: { tsconfigRaw?: { compilerOptions?: TS.CompilerOptions } } };
}

/** The Rollup plugins for the server. They must stand before Nitro's own, whose esbuild may leave decorators. */
export function forNitro(settings: BuildOptions, config: NitroConfig, root: string, buildDir: string): Plugin[] {
  const rewrite = new HookRewriter(createRewriter(settings, { root }));
  rewrite.hasCommonJsPlugin = true;
  let optionsFor: OptionsFor;

  /** What Vite made of the app is among Nitro's modules, and has been dealt with. */
  function sourcePath(id: string): string | undefined {
    const path = scriptPath(id);
    return path && !resolve(path).startsWith(resolve(buildDir) + sep) ? path : undefined;
  }

  return [
    {
      name: 'ts-proviso',
      buildStart() {
        rewrite.rewriter.startBuild(this.meta.watchMode);
        optionsFor = optionsReader(config);
      },
      transform: {
        order: 'pre',
        handler(code, id) {
          return sourcePath(id) ? rewrite.script(this, code, id) : null;
        },
      },
    },
    {
      name: 'ts-proviso:decorators',
      transform(code, id) {
        const path = sourcePath(id);
        return path && lowerDecorators(code, path, root, optionsFor);
      },
    },
  ];
}

/** Nitro's esbuild reads no tsconfig, so a server may have been given legacy decorators in its options alone. */
function optionsReader({ esbuild }: NitroConfig): OptionsFor {
  const read = createOptionsReader();
  const isLegacy = esbuild?.options?.tsconfigRaw?.compilerOptions?.experimentalDecorators;
  return (ts, path) => ({ ...read(ts, path), ...(isLegacy && { experimentalDecorators: true }) });
}
