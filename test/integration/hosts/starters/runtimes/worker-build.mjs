import { build } from 'esbuild';
import proviso from 'ts-proviso/esbuild';

await build({
  entryPoints: ['src/worker.ts'],
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  conditions: ['workerd', 'worker'],
  plugins: [proviso()],
});
