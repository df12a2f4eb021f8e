// Shows how the time to strip grows with a project: `npm run build && node bench/build-scaling.mjs [filter]`.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import proviso from '../dist/esbuild.mjs';

const rounds = 5;
const strip = { strip: true };
const API = "import { assert, contracted, ensures, invariant, requires } from 'ts-proviso';";
const CLAUSE = '@requires((amount) => amount > 0)';
const ROOT = `@contracted export class C0 { @requires((n) => n !== 13, { always: true }) add(n: number) {} }`;

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index));
const oneFile = (...lines) => ({ module0: [API, ...lines.flat()].join('\n') });
const subclass = (index) =>
  `export class C${index} extends C${index - 1} { ${CLAUSE} add(n: number) {} ${CLAUSE} own${index}(n: number) {} }`;

/** A binary tree of imports, each module a class of ten methods. */
function tree(size, contracts, perFolder = 50) {
  const pathOf = (index) => `folder${Math.floor(index / perFolder)}/module${index}`;
  const moduleText = (index) => {
    const children = [2 * index + 1, 2 * index + 2].filter((child) => child < size);
    const methods = times(10, (method) => [
      contracts ? `  ${CLAUSE}\n  @ensures((total) => total > 0)` : '',
      `  add${method}(amount: number): number { return (this.total += amount); }`,
    ]);
    return [
      contracts ? API : '',
      ...children.map((child) => `import { Counter${child} } from '../${pathOf(child)}';`),
      contracts ? '@invariant((self) => self.total >= 0)' : '',
      `export class Counter${index} {`,
      `  total = 0;\n  parts = [${children.map((child) => `new Counter${child}()`)}];`,
      ...methods.flat(),
      '}',
    ].join('\n');
  };
  const modules = times(size, (index) => [pathOf(index), moduleText(index)]);
  return { module0: `export * from './${pathOf(0)}';`, ...Object.fromEntries(modules) };
}

// Each case is built at a size and at ten times that size.
const cases = {
  'files, esbuild alone': { size: 100, files: (size) => tree(size, false), options: null },
  'files without contracts': { size: 100, files: (size) => tree(size, false) },
  'files without contracts, all in one folder': { size: 100, files: (size) => tree(size, false, Infinity) },
  'files with contracts': { size: 100, files: (size) => tree(size, true) },
  'files with contracts, checked': { size: 100, files: (size) => tree(size, true), options: { strip: false } },
  'files with contracts and null checks': {
    size: 100,
    files: (size) => tree(size, true),
    options: { strip: true, keep: 'requires', nullChecks: true },
  },
  '`private` fields of a class': {
    size: 500,
    files: (size) =>
      oneFile(
        'export class Wide {',
        times(
          size,
          (i) => `private f${i} = 0; ${CLAUSE} set${i}(n: number) { this.f${i} += n; assert(this.f${i} > 0); }`,
        ),
        '}',
      ),
  },
  'depth of subclasses': {
    size: 500,
    files: (size) =>
      oneFile(
        ROOT,
        times(size, (i) => subclass(i + 1)),
      ),
  },
  'depth of subclasses, a file each': {
    size: 100,
    files: (size) => ({
      ...Object.fromEntries(
        times(size, (i) => [
          `module${i}`,
          `${API} import { C${size - i - 1} } from './module${i + 1}'; ${subclass(size - i)}`,
        ]),
      ),
      [`module${size}`]: API + ROOT,
    }),
  },
  'chain of helpers that a contract calls': {
    size: 500,
    files: (size) =>
      oneFile(
        times(size, (i) => `function helper${i}(n: number): boolean { return helper${i + 1}(n); }`),
        `function helper${size}(amount: number) { return amount > 0; }`,
        'export class A { @requires(helper0) add(n: number) {} }',
      ),
  },
  'chain of helpers that return a clause': {
    size: 500,
    files: (size) =>
      oneFile(
        times(size, (i) => `function helper${i}() { return helper${i + 1}(); }`),
        `function helper${size}() { return ${CLAUSE.slice(1)}; }`,
        'export class A { @helper0() add(n: number) {} }',
      ),
  },
};

function generate(files) {
  const root = mkdtempSync(join(tmpdir(), 'ts-proviso-scaling-'));
  const compilerOptions = { target: 'ES2022', module: 'Preserve', strict: true, types: [] };
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(fileURLToPath(new URL('..', import.meta.url)), join(root, 'node_modules/ts-proviso'), 'junction');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, `${name}.ts`), text);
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
  const holdsClause = outputFiles[0].text.includes(options?.keep ? 'total > 0' : 'amount > 0');
  if (holdsClause && options.strip) throw new Error('Not stripped.');
  return elapsed;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; median of ${rounds} builds\n`);
console.log('| What grows | Size | Time | At ten times the size | Ratio |\n|---|---|---|---|---|');
for (const [name, { size, files, options = strip }] of Object.entries(cases)) {
  if (!name.includes(process.argv[2] ?? '')) continue;
  const roots = [size, 10 * size].map((each) => generate(files(each)));
  const measured = roots.map(() => []);
  // The sizes take turns, so that a busy machine slows both. The first round only warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, root] of roots.entries()) measured[index].push(await timeBuild(root, options));
  }
  const [small, large] = measured.map((each) => median(each.slice(1)));
  console.log(
    `| ${name} | ${size} | ${small.toFixed(0)} ms | ${large.toFixed(0)} ms | ${(large / small).toFixed(1)} |`,
  );
  for (const root of roots) rmSync(root, { recursive: true });
}
