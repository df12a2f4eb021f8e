import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { minify_sync } from 'terser';
import { figure, printTable } from './harness.mjs';

function bundle(contents) {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url));
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['reflect-metadata'],
    metafile: true,
    write: false,
  });
  const { code } = minify_sync(outputFiles[0].text, { module: true });
  return { kilobytes: gzipSync(code, { level: 9 }).length / 1024, parts: Object.values(metafile.outputs)[0].inputs };
}

/** Prints the runtime's size and where it comes from, and gives the size of all of it in KB. */
export function benchSize() {
  const whole = bundle(`export * from './dist/index.mjs';`).kilobytes;
  const core = bundle(`export { requires, ensures, invariant } from './dist/index.mjs';`).kilobytes;
  const shares = {};
  let total = 0;
  for (const [file, { bytesInOutput }] of Object.entries(bundle(`export * from './src/index.ts';`).parts)) {
    const folder = /src\/(\w+\/)/.exec(file)?.[1];
    if (folder) shares[folder] = (shares[folder] ?? 0) + bytesInOutput;
    total += bytesInOutput;
  }
  printTable('The runtime, minified and gzipped, without reflect-metadata', [
    ['Part', 'Size'],
    ['All exports', `${figure(whole)} KB`],
    ['`requires`, `ensures` and `invariant` alone', `${figure(core)} KB`],
    ...Object.entries(shares).map(([folder, bytes]) => [
      `Share of \`${folder}\`, minified`,
      `${Math.round((100 * bytes) / total)}%`,
    ]),
  ]);
  return whole;
}
