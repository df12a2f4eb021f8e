import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import * as esbuild from 'esbuild';
import { rollup, type InputPluginOption, type Plugin, type RollupCache } from 'rollup';

const bundleOf = (root: string) => readFileSync(join(root, 'dist/main.js'), 'utf8');

/** A Rollup plugin that compiles whatever text the plugins before it leave. */
export const compileText: Plugin = {
  name: 'compile-text',
  resolveId: (id, importer) => (importer && /^\.\/[\w-]+$/.test(id) ? join(importer, '..', `${id}.ts`) : null),
  transform: (code) => esbuild.transform(code, { loader: 'ts', target: 'es2022', sourcemap: true }),
};

export function typescriptPlugin(root: string, options = {}) {
  return typescript({ tsconfig: join(root, 'tsconfig.json'), outDir: join(root, 'dist'), ...options });
}

export async function withRollup(root: string, plugins: InputPluginOption[], cache?: RollupCache) {
  const warnings: string[] = [];
  const bundle = await rollup({
    input: join(root, 'src/main.ts'),
    external: [/^ts-proviso/],
    plugins,
    cache,
    onwarn: ({ message }) => warnings.push(message),
  });
  await bundle.write({ dir: join(root, 'dist'), format: 'cjs', sourcemap: true });
  await bundle.close();
  return { code: bundleOf(root), warnings, cache: bundle.cache };
}

export function esbuildOptions(root: string, plugins: esbuild.Plugin[]): esbuild.BuildOptions {
  return {
    absWorkingDir: root,
    entryPoints: ['src/main.ts'],
    outdir: 'dist',
    bundle: true,
    external: ['ts-proviso'],
    platform: 'node',
    sourcemap: true,
    logLevel: 'silent',
    plugins,
  };
}

export async function withEsbuild(root: string, plugins: esbuild.Plugin[], options: esbuild.BuildOptions = {}) {
  const { warnings } = await esbuild.build({ ...esbuildOptions(root, plugins), ...options });
  return { code: bundleOf(root), warnings };
}
