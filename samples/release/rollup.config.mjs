// In this folder, `npx rollup -c` builds with contracts and `npx rollup -c --environment PROVISO_STRIP:1` without.
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { minify } from 'terser';
import proviso from 'ts-proviso/rollup';

const minifier = { name: 'minify', renderChunk: (code) => minify(code, { module: true, sourceMap: true }) };

export default {
  input: 'main.ts',
  output: { file: 'dist/main.mjs', sourcemap: true },
  plugins: [proviso(), typescript(), nodeResolve(), commonjs(), minifier],
};
