// Each compiler turns TypeScript files into CommonJS, set up by the files in config/ that the docs show.
import fs from 'node:fs';
import { join, relative } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';
import typescript6 from 'typescript';
import typescript5 from 'typescript-5';
import { node, project, scratch, tool, writeFiles } from '../support.mjs';

const here = join(project, 'test/integration/compilers');
const config = (mode, name) => join(here, 'config', mode, name);
const read = (file) => fs.readFileSync(file, 'utf8');
const commonjs = { module: 'CommonJS', esModuleInterop: true };

const oneByOne = (compile) => (files, mode) =>
  files.map((file) => {
    try {
      return { code: compile(file, mode) };
    } catch (error) {
      return { error: error.message };
    }
  });

const classicTsc = (ts, overrides) =>
  oneByOne((fileName, mode) => {
    const { compilerOptions } = JSON.parse(read(config(mode, 'tsconfig.json')));
    const input = {
      fileName,
      compilerOptions: { ...compilerOptions, ...commonjs, ...overrides },
      reportDiagnostics: true,
    };
    const { outputText, diagnostics } = ts.transpileModule(read(fileName), input);
    if (diagnostics.length) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
    return outputText;
  });

/** A folder with the mode's tsconfig.json, made to cover `files`. */
function tsconfigFor(files, mode, compilerOptions) {
  const folder = scratch('tsconfig');
  // tsx does not apply a tsconfig.json to a file that it lists by an absolute path.
  const listed = files.map((file) => relative(folder, file));
  return writeFiles(folder, {
    'tsconfig.json': { extends: config(mode, 'tsconfig.json'), compilerOptions, files: listed },
  });
}

function nativeTsc(files, mode) {
  const options = { ...commonjs, noCheck: true, isolatedModules: true, rootDir: project, outDir: '.' };
  const folder = tsconfigFor(files, mode, options);
  node([tool('typescript-7/bin/tsc'), '-p', folder]);
  return files.map((file) => ({ code: read(join(folder, relative(project, file).replace(/\.ts$/, '.js'))) }));
}

function tsx(files, mode) {
  const args = [tool('tsx/dist/cli.mjs'), '--no-cache', join(here, 'print-tsx-output.cjs'), ...files];
  return JSON.parse(node(args, { cwd: tsconfigFor(files, mode) }));
}

/** `(files, mode)` gives each file's `{ code }`, or `{ error }` if the compiler refuses it. */
export const compilers = {
  'tsc 5.4': classicTsc(typescript5),
  'tsc 6': classicTsc(typescript6),
  'tsc 7': nativeTsc,
  // Below ES2022, fields and #private members are lowered too.
  'tsc 6 for ES2020': classicTsc(typescript6, { target: 'ES2020' }),
  tsx,
  swc: oneByOne(
    (file, mode) =>
      swc.transformFileSync(file, { configFile: config(mode, '.swcrc'), module: { type: 'commonjs' } }).code,
  ),
  Babel: oneByOne((file, mode) => {
    const { code } = babel.transformFileSync(file, { configFile: config(mode, 'babel.config.json') });
    return babel.transformSync(code, { configFile: false, plugins: ['@babel/plugin-transform-modules-commonjs'] }).code;
  }),
};
