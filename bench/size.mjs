import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { minify_sync } from 'terser';
import { compile, figure, printTable } from './harness.mjs';

function bundle(input) {
  const { outputFiles, metafile } = buildSync({
    ...input,
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const { code } = minify_sync(outputFiles[0].text, { module: true });
  return {
    code,
    kilobytes: gzipSync(code, { level: 9 }).length / 1024,
    parts: Object.values(metafile.outputs)[0].inputs,
  };
}

function bundleRuntime(contents) {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url));
  return bundle({ stdin: { contents, resolveDir }, external: ['reflect-metadata'] });
}

function printRuntime() {
  const whole = bundleRuntime(`export * from './dist/index.mjs';`).kilobytes;
  const core = bundleRuntime(`export { requires, ensures, invariant } from './dist/index.mjs';`).kilobytes;
  const shares = {};
  let total = 0;
  for (const [file, { bytesInOutput }] of Object.entries(bundleRuntime(`export * from './src/index.ts';`).parts)) {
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
}

const ONE_RULE = `import { rule, validate } from 'ts-proviso';
  import { allOf, integer, positive } from 'ts-proviso/guards';
  class Line { @rule(allOf(integer, positive)) qty; }
  export const problemsOf = (qty) => validate(Object.assign(new Line(), { qty }));`;

// Each checks that one field is a positive integer.
const VALIDATORS = [
  { name: '`@rule` and `validate`, standard decorators', source: ONE_RULE, mode: 'standard' },
  { name: '`@rule` and `validate`, legacy decorators', source: ONE_RULE, mode: 'legacy' },
  {
    name: 'valibot',
    source: `import * as v from 'valibot';
      const Line = v.object({ qty: v.pipe(v.number(), v.integer(), v.minValue(1)) });
      export const problemsOf = (qty) => v.safeParse(Line, { qty }).issues ?? [];`,
  },
  {
    name: 'class-validator',
    source: `import { IsInt, IsPositive, validateSync } from 'class-validator';
      class Line { @IsInt() @IsPositive() qty; }
      export const problemsOf = (qty) => validateSync(Object.assign(new Line(), { qty }));`,
    mode: 'legacy',
  },
];

async function printValidators() {
  const rows = [];
  for (const { name, source, mode } of VALIDATORS) {
    const { code, kilobytes } = bundle({ entryPoints: [compile('size', source, { mode })] });
    const { problemsOf } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const isRight = problemsOf(2).length === 0 && problemsOf(1.5).length > 0 && problemsOf(-1).length > 0;
    if (!isRight) throw new Error(`The bundle of ${name} does not validate.`);
    rows.push([name, `${figure(kilobytes)} KB`]);
  }
  printTable('A program with one rule and all that it imports, minified and gzipped', [['Validator', 'Size'], ...rows]);
}

/** Prints the runtime's size and where it comes from, and that of a program which only validates. */
export async function benchSize() {
  printRuntime();
  await printValidators();
}
