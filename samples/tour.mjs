// `npm start` takes the cache sample through three environments and the checker. `npm start -- ledger` runs one sample as it is.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { rollup } from 'rollup';
import { minify } from 'terser';
import proviso from 'ts-proviso/rollup';

const SAMPLES = ['cache', 'inventory', 'ledger', 'release', 'validation'];
const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'ts-proviso-tour-'));

/** Bundles a sample. Its source map names files by their full paths, wherever the bundle is put. */
async function bundle(sample, { strip }) {
  const tsconfig = join(root, 'samples', 'tsconfig.json');
  const build = await rollup({
    input: join(root, 'samples', sample, 'main.ts'),
    plugins: [
      proviso({ strip }),
      typescript({ tsconfig, filterRoot: root, noCheck: true, noEmit: false }),
      nodeResolve(),
      commonjs(),
    ],
  });
  const { output } = await build.generate({
    sourcemap: 'inline',
    sourcemapPathTransform: (source, map) => join(map, '..', source),
  });
  await build.close();
  return output[0].code;
}

/** Runs a bundle, and prints what it printed. */
function run(code, env, args = []) {
  const file = join(scratch, 'main.mjs');
  writeFileSync(file, code);
  const flags = ['--enable-source-maps', '--stack-trace-limit=1'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, file, ...args], { env, encoding: 'utf8' });
  console.log((stdout + stderr).replaceAll(root, '').replaceAll(sep, '/'));
  if (status !== 0) process.exitCode = 1;
}

async function minifiedSize(code) {
  const minified = await minify(code, { module: true });
  return `${Buffer.byteLength(minified.code).toLocaleString('en-US').padStart(7)} bytes`;
}

async function tour() {
  // The tour tells one story, whatever the shell has set.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(PROVISO_|NODE_ENV$)/.test(name)));
  console.log('samples/cache quotes prices through an LRU cache that has a bug in its eviction.\n');

  console.log('1. Checked: an invariant stops the call that does the damage.\n');
  const checked = await bundle('cache', { strip: false });
  run(checked, env);

  console.log('2. The same bundle with PROVISO_LEVEL=off: the bug shows much later, as a wrong answer.\n');
  run(checked, { ...env, PROVISO_LEVEL: 'off' });

  console.log('3. Built with proviso({ strip: true }): no contracts are left.\n');
  const stripped = await bundle('cache', { strip: true });
  run(stripped, env);

  console.log(`Minified bundle, checked:  ${await minifiedSize(checked)}`);
  console.log(`Minified bundle, stripped: ${await minifiedSize(stripped)}`);

  console.log('\n4. proviso check finds the same bug from the source alone, and writes the calls that show it.\n');
  const check = [join(root, 'dist', 'cli.cjs'), 'check', join('cache', 'recycling-cache.ts')];
  spawnSync(process.execPath, check, { cwd: join(root, 'samples'), stdio: 'inherit' });
}

try {
  const [sample, ...args] = process.argv.slice(2);
  if (sample === undefined) await tour();
  else if (SAMPLES.includes(sample)) run(await bundle(sample, {}), process.env, args);
  else {
    console.error(`There is no sample '${sample}'. Choose one of ${SAMPLES.join(', ')}.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}
