import typescript from '@rollup/plugin-typescript';
import { transformer } from 'ts-proviso/transformer';

export default {
  input: 'src/main.ts',
  output: { dir: 'dist', format: 'cjs', sourcemap: true },
  external: [/^ts-proviso/],
  plugins: [typescript({ transformers: { before: [transformer()] } })],
};
