import { rmSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const entries = {
  index: 'src/index.ts',
  guards: 'src/guards/index.ts',
  emitted: 'src/emitted.ts',
  testing: 'src/testing/index.ts',
  jest: 'src/testing/jest.ts',
  vitest: 'src/testing/vitest.ts',
  rollup: 'src/build/rollup.ts',
  vite: 'src/build/vite.ts',
  esbuild: 'src/build/esbuild.ts',
  webpack: 'src/build/webpack.ts',
  transformer: 'src/build/transformer.ts',
};
const withoutTypes = { cli: 'src/build/cli.ts', 'webpack-loader': 'src/build/webpack-loader.ts' };

const external = (id) => !id.startsWith('.') && !id.startsWith('src/') && !isAbsolute(id);
const output = (format, extension) => ({
  dir: 'dist',
  format,
  exports: 'named',
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
});

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...entries, ...withoutTypes },
    external,
    plugins: [typescript({ noEmit: false, noEmitOnError: true, outDir: 'dist' })],
    output: [output('es', 'mjs'), output('cjs', 'cjs')],
  },
  { input: entries, external, plugins: [dts()], output: [output('es', 'd.mts'), output('es', 'd.cts')] },
];
