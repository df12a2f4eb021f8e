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
  rollup: 'src/tools/plugins/rollup/index.ts',
  vite: 'src/tools/plugins/vite/index.ts',
  babel: 'src/tools/plugins/babel/index.ts',
  esbuild: 'src/tools/plugins/esbuild/index.ts',
  webpack: 'src/tools/plugins/webpack/index.ts',
  rolldown: 'src/tools/plugins/rolldown/index.ts',
  rspack: 'src/tools/plugins/rspack/index.ts',
  loader: 'src/tools/plugins/loader/index.ts',
  next: 'src/tools/plugins/next/index.ts',
  nest: 'src/tools/plugins/nest/index.ts',
  nuxt: 'src/tools/plugins/nuxt/index.ts',
  register: 'src/tools/plugins/register/index.ts',
  transformer: 'src/tools/plugins/transformer/index.ts',
  eslint: 'src/tools/plugins/eslint/index.ts',
};
// Its types are bundled apart, or those that it shares would leave the main entry, where users' declarations find them.
const inlined = { inlined: 'src/inlined/index.ts' };
const withoutTypes = {
  cli: 'src/tools/cli/main.ts',
  'webpack-loader': 'src/tools/plugins/webpack/loader.ts',
  'z3-process': 'src/tools/check/solver/z3-process.ts',
  'replay-process': 'src/tools/check/replay/replay-process.ts',
  'register-hooks': 'src/tools/plugins/register/hooks.ts',
  'next-loader': 'src/tools/plugins/next/loader.ts',
};

const external = (id) => !id.startsWith('.') && !id.startsWith('src/') && !isAbsolute(id);
const output = (format, extension) => ({
  dir: 'dist',
  format,
  exports: 'named',
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  // A bundler keeps the imports of every chunk that it uses, and these files import reflect-metadata.
  manualChunks: (id) => (/weaver.(mimic|older-release)\.ts$/.test(id) ? 'mimic' : undefined),
  onlyExplicitManualChunks: true,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
});

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...entries, ...inlined, ...withoutTypes },
    external,
    // `npm run typecheck` checks the types, which would take a fifth of the build.
    plugins: [typescript({ noCheck: true, noEmit: false, noEmitOnError: true, outDir: 'dist' })],
    output: [output('es', 'mjs'), output('cjs', 'cjs')],
  },
  ...[entries, inlined].map((input) => ({
    input,
    external,
    plugins: [dts()],
    // `register` exports nothing.
    onwarn: (warning, warn) => warning.code === 'EMPTY_BUNDLE' || warn(warning),
    output: [output('es', 'd.mts'), output('es', 'd.cts')],
  })),
];
