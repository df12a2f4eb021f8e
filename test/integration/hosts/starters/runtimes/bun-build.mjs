import proviso from 'ts-proviso/esbuild';

await Bun.build({
  entrypoints: ['src/main.ts'],
  outdir: 'dist',
  target: 'bun',
  plugins: [proviso()],
});
