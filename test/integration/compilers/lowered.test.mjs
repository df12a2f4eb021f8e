// Async functions and generators, as each compiler writes them for a target that has none.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import babel from '@babel/core';
import swc from '@swc/core';
import esbuild from 'esbuild';
import { minify_sync } from 'terser';
import ts from 'typescript';
import { node, project, scratch } from '../support.mjs';

const source = fs.readFileSync(join(project, 'test/runtime/programs/lowered.ts'), 'utf8');

const tsc = (experimentalDecorators, options) =>
  ts.transpileModule(source, {
    compilerOptions: { target: 'ES2022', module: 'CommonJS', experimentalDecorators, ...options },
  }).outputText;

const BABEL_PLUGINS = ['async-generator-functions', 'async-to-generator'].map((name) => `@babel/transform-${name}`);

const compilers = {
  'tsc for ES2022': (legacy) => tsc(legacy),
  'tsc for ES2016': (legacy) => tsc(legacy, { target: 'ES2016' }),
  'tsc for ES2016, with tslib': (legacy) => tsc(legacy, { target: 'ES2016', importHelpers: true }),
  'esbuild without async-await': (experimentalDecorators) =>
    esbuild.transformSync(source, {
      loader: 'ts',
      format: 'cjs',
      target: 'es2022',
      supported: { 'async-await': false },
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code,
  'esbuild for ES2017': (experimentalDecorators) =>
    esbuild.transformSync(source, {
      loader: 'ts',
      format: 'cjs',
      target: 'es2017',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code,
  'swc for ES2016': (legacy) => swc.transformSync(tsc(legacy), { swcrc: false, jsc: { target: 'es2016' } }).code,
  Babel: (legacy) => babel.transformSync(tsc(legacy), { configFile: false, plugins: BABEL_PLUGINS }).code,
};
const minifiers = {
  'as it is': (code) => code,
  'minified by terser': (code) => minify_sync(code, { toplevel: true }).code,
  'minified by esbuild': (code) => esbuild.transformSync(code, { minify: true, format: 'cjs', target: 'es2022' }).code,
};

for (const [compiler, compile] of Object.entries(compilers)) {
  for (const mode of ['standard', 'legacy']) {
    for (const [minifier, minify] of Object.entries(minifiers)) {
      test(`async methods are checked as such: ${compiler}, ${mode} decorators, ${minifier}`, () => {
        const cwd = scratch('lowered', { 'main.cjs': minify(compile(mode === 'legacy')) });
        for (const flags of [[], ['--disallow-code-generation-from-strings']]) {
          const expected = `${'passed invariant '.repeat(4)}passed ensures requires requires true\n`;
          assert.equal(node([...flags, 'main.cjs'], { cwd }), expected);
        }
      });
    }
  }
}
