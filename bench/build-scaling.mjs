// Shows how the time to strip grows with a project: `npm run build && node bench/build-scaling.mjs`.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import proviso from '../dist/esbuild.mjs';

const sizes = [100, 1000];
const rounds = 5;
const cases = {
  'esbuild alone, no contracts': { contracts: false },
  'strip, no contracts': { contracts: false, options: { strip: true } },
  'strip, contracts in every file': { contracts: true, options: { strip: true } },
  'strip and null checks, contracts in every file': { contracts: true, options: { strip: true, nullChecks: true } },
};

/** Module `index` of a binary tree of imports: a class of ten methods. */
function moduleText(index, size, contracts) {
  const children = [2 * index + 1, 2 * index + 2].filter((child) => child < size);
  const methods = Array.from({ length: 10 }, (_, method) => [
    contracts ? '  @requires((amount) => amount > 0)\n  @ensures((total) => total > 0)' : '',
    `  add${method}(amount: number): number { return (this.total += amount); }`,
  ]);
  return [
    contracts ? "import { ensures, invariant, requires } from 'ts-proviso';" : '',
    ...children.map((child) => `import { Counter${child} } from './module${child}';`),
    contracts ? '@invariant((self) => self.total >= 0)' : '',
    `export class Counter${index} {`,
    `  total = 0;\n  parts = [${children.map((child) => `new Counter${child}()`)}];`,
    ...methods.flat(),
    '}',
  ].join('\n');
}

function generate(size, contracts) {
  const root = mkdtempSync(join(tmpdir(), 'ts-proviso-scaling-'));
  const compilerOptions = { target: 'ES2022', module: 'Preserve', strict: true, types: [] };
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(fileURLToPath(new URL('..', import.meta.url)), join(root, 'node_modules/ts-proviso'), 'junction');
  for (let index = 0; index < size; index++) {
    writeFileSync(join(root, `module${index}.ts`), moduleText(index, size, contracts));
  }
  return root;
}

async function timeBuild(root, options) {
  const start = performance.now();
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ['module0.ts'],
    bundle: true,
    format: 'esm',
    external: ['ts-proviso'],
    write: false,
    plugins: options ? [proviso(options)] : [],
  });
  const elapsed = performance.now() - start;
  if (outputFiles[0].text.includes('amount > 0')) throw new Error('The build was not stripped.');
  return elapsed;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; median of ${rounds} builds\n`);
console.log(`| Build | ${sizes.map((size) => `${size} files`).join(' | ')} | Ratio |\n|---|---|---|---|`);
for (const [name, { contracts, options }] of Object.entries(cases)) {
  const roots = sizes.map((size) => generate(size, contracts));
  const times = sizes.map(() => []);
  // The sizes take turns, so that a busy machine slows both. The first round only warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, root] of roots.entries()) times[index].push(await timeBuild(root, options));
  }
  const [small, large] = times.map((measured) => median(measured.slice(1)));
  console.log(`| ${name} | ${small.toFixed(0)} ms | ${large.toFixed(0)} ms | ${(large / small).toFixed(1)} |`);
  for (const root of roots) rmSync(root, { recursive: true });
}
