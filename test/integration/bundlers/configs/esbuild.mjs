import { build } from 'esbuild';
import proviso from 'ts-proviso/esbuild';

await build({
  entryPoints: ['src/main.ts'],
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  sourcemap: true,
  plugins: [proviso()],
});
