// Builds a project with one of the configs that the docs show, through the tool's own command.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import projects from '../../tools/plugins/projects.cjs';
import { attempt, node, scratch, tool } from '../support.mjs';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const rollup = (config) => ({ config, args: [tool('rollup/dist/bin/rollup'), '-c', config] });
const webpack = { config: 'webpack.config.mjs', args: [beside('run-webpack.mjs')] };

export const setups = {
  Rollup: rollup('rollup.config.mjs'),
  'Rollup with the transformer': rollup('rollup.transformer.config.mjs'),
  Vite: {
    config: 'vite.config.mjs',
    args: [tool('vite/bin/vite.js'), 'build', '--ssr', 'src/main.ts', '--sourcemap'],
  },
  esbuild: { config: 'esbuild.mjs', args: ['esbuild.mjs'] },
  webpack,
  'webpack with transpileOnly': {
    ...webpack,
    edits: { "'ts-loader'": "'ts-loader', options: { transpileOnly: true }" },
  },
};

/** A config's text, with each key of `edits` replaced by its value. */
export function configText(name, edits = {}) {
  return Object.entries(edits).reduce(
    (text, [from, to]) => {
      assert.ok(text.includes(from), `${name} does not contain ${from}`);
      return text.replace(from, () => to);
    },
    readFileSync(beside(`configs/${name}`), 'utf8'),
  );
}

/** Lays out a project. `options` go to the plugin, `compilerOptions` to tsconfig.json and `edits` to the config. */
export function prepare(setup, files, { options, compilerOptions, edits } = {}) {
  const config = configText(setup.config, { ...setup.edits, ...edits }).replace(
    /\b(proviso|transformer)\(\)/,
    `$1(${JSON.stringify(options) ?? ''})`,
  );
  const tsconfig = projects.tsconfig({ outDir: 'dist', ...compilerOptions });
  const cwd = scratch('bundle', { 'tsconfig.json': tsconfig, [setup.config]: config, ...files });
  const entry = () =>
    join(
      cwd,
      'dist',
      readdirSync(join(cwd, 'dist')).find((file) => /^main\.m?js$/.test(file)),
    );
  return {
    cwd,
    attempt: (env) => attempt(process.execPath, setup.args, { cwd, env }),
    /** Builds, and gives what the tool printed, the bundle, and a way to run it. */
    build(env) {
      const { status, output } = this.attempt(env);
      assert.equal(status, 0, output);
      return { output, code: readFileSync(entry(), 'utf8'), run: () => node(['--enable-source-maps', entry()]) };
    },
  };
}

/** The report on the first line that the `bank` project prints. */
export function reportOf(printed) {
  return JSON.parse(printed.split('\n')[0]);
}
