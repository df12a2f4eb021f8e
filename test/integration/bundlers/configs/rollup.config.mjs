import typescript from '@rollup/plugin-typescript';
import proviso from 'ts-proviso/rollup';

export default {
  input: 'src/main.ts',
  output: { dir: 'dist', format: 'cjs', sourcemap: true },
  external: [/^ts-proviso/],
  plugins: [proviso(), typescript()],
};
