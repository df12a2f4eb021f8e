import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { transformer } from '../dist/transformer.mjs';

export const MODES = ['standard', 'legacy'];

const here = (path) => new URL(path, import.meta.url);

/** Compiles TypeScript text with tsc to a module that imports the built package, and gives its path. */
export function compile(name, source, { mode = 'standard', build } = {}) {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { target: 'ES2022', module: 'ESNext', experimentalDecorators: mode === 'legacy' },
    transformers: { before: build ? [transformer(build)] : [] },
  });
  if (build?.strip === false && !outputText.includes('"proviso"')) throw new Error(`${name} was given no notes.`);
  const file = fileURLToPath(here(`dist/${name}.mjs`));
  mkdirSync(here('dist'), { recursive: true });
  writeFileSync(
    file,
    outputText.replace(/['"]ts-proviso(?:\/(\w+))?['"]/g, (_, entry = 'index') => `'../../dist/${entry}.mjs'`),
  );
  return file;
}

/** Runs a script of this folder in a process of its own, and gives the JSON that it prints. */
export function inProcess(script, args, { env = {}, flags = [] } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('PROVISO_'));
  const output = execFileSync(process.execPath, ['--expose-gc', ...flags, fileURLToPath(here(script)), ...args], {
    env: { ...Object.fromEntries(inherited), ...env },
    encoding: 'utf8',
  });
  return JSON.parse(output);
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const figure = (number) => (number >= 100 ? Math.round(number).toLocaleString('en') : number.toFixed(1));

export function printTable(heading, rows) {
  const [head, ...body] = rows.map((row) => `| ${row.join(' | ')} |`);
  console.log([`\n## ${heading}\n`, head, `|${' --- |'.repeat(rows[0].length)}`, ...body].join('\n'));
}
