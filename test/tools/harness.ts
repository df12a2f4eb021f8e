import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, relative } from 'node:path';
import { minify_sync } from 'terser';
import ts from 'typescript';
import { ContractViolation } from 'ts-proviso';
import { transformer } from 'ts-proviso/transformer';
import { formatDiagnostic } from '../../src/tools/source/syntax/diagnostics';
import { parseOptions } from '../../src/tools/rewrite/options';
import { createRewriter } from '../../src/tools/plugins/shared/rewriter';

export type Files = Record<string, string>;

const roots: string[] = [];
afterAll(() => roots.forEach((root) => rmSync(root, { recursive: true })));

/** Writes files into a new folder. */
export function writeProject(files: Record<string, string | Buffer>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'proviso-')));
  roots.push(root);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

export const modes = [
  ['standard', {}],
  ['legacy', { experimentalDecorators: true, emitDecoratorMetadata: true }],
] as const;

/** What is left of loading the library, for the standard decorators that stay. */
export const METADATA = `globalThis.Symbol.metadata ??= globalThis.Symbol.for('Symbol.metadata');`;

/** The text rewriter, which the plugins use, and the transformer. */
export const tools = ['rewriter', 'transformer'] as const;

export const toolsAndModes = tools.flatMap((tool) => modes.map(([mode, config]) => [tool, mode, config] as const));

const defaults = {
  target: 'es2022',
  module: 'commonjs',
  lib: [],
  types: [],
  strict: true,
  allowJs: true,
  jsx: 'react',
  rootDir: '.',
  outDir: 'out',
};
const libraries = new Map();
const isSource = (name) => /\.[cm]?[jt]sx?$/.test(name) && !name.startsWith('node_modules/');

function createProgram(root, texts: Files) {
  const { options } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys as any)!;
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    const text = texts[relative(root, name)];
    if (text !== undefined) return ts.createSourceFile(name, text.replace(/^\uFEFF/, ''), version);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  const names = Object.keys(texts).filter(isSource);
  return ts.createProgram(
    names.map((name) => join(root, name)),
    options,
    host,
  );
}

/** Compiles files with one of the tools, or with none. */
export async function build(tool: string | undefined, source: string | Files, options: object = {}, config = {}) {
  const files = typeof source === 'string' ? { 'main.ts': source } : source;
  const root = writeProject({
    'node_modules/other/index.js': '// A package that has nothing to do with contracts.',
    ...files,
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...defaults, ...config } }),
  });
  const texts = { ...files };
  const warnings: string[] = [];
  const counts = { removed: 0, kept: 0 };
  if (tool?.startsWith('rewriter')) {
    const rewriter = createRewriter(parseOptions(options), { root });
    rewriter.startBuild(tool === 'rewriter of a caching host');
    for (const name of Object.keys(files).filter(isSource)) {
      const result = await rewriter.rewrite(readFileSync(join(root, name), 'utf8'), join(root, name));
      if (result.change) texts[name] = result.change.code;
      warnings.push(...result.warnings.map(formatDiagnostic));
      counts.removed += result.removed;
      counts.kept += result.kept;
    }
  }
  const program = createProgram(root, texts);
  const output: Files = {};
  const warn = jest
    .spyOn(console, 'warn')
    .mockImplementation((text) => warnings.push(text.replace('ts-proviso: ', '')));
  try {
    const before = tool === 'transformer' ? [transformer(options, program)] : [];
    program.emit(undefined, (name, text) => (output[relative(join(root, 'out'), name)] = text), undefined, false, {
      before,
    });
  } finally {
    warn.mockRestore();
  }
  expect(program.getSyntacticDiagnostics().map(({ messageText, file }) => `${messageText}\n${file.text}`)).toEqual([]);
  return {
    ...counts,
    texts,
    output,
    program,
    warnings: warnings.map((warning) => warning.replaceAll(`${root}/`, '')),
    run: () => load(output, 'main'),
  };
}

/** Strips with one of the tools. */
export const strip = (tool, source: string | Files, options = {}, config = {}) =>
  build(tool, source, { strip: true, ...options }, config);

/** Runs CommonJS output against the library's source. */
function load(output: Files, path: string, cache = new Map()) {
  const name = [path, `${path}.js`, `${path}.cjs`, `${path}/index.js`].find((it) => it in output)!;
  if (!cache.has(name)) {
    const module = { exports: {} as any };
    cache.set(name, module);
    const loader = (to) =>
      to.startsWith('.') ? load(output, posix.join(posix.dirname(name), to), cache) : require(to);
    new Function('module', 'exports', 'require', output[name])(module, module.exports, loader);
  }
  return cache.get(name).exports;
}

/** Code without its layout. Nothing is optimised away, so a leftover shows. */
export function normalized(code: string) {
  const withoutMarker = code.replace(/^export \{\};$|^"use strict";$/gm, '');
  return minify_sync(withoutMarker, { compress: { defaults: false }, mangle: false, format: { comments: false } }).code;
}

/** Expects main.ts, stripped without a warning, to compile to the same code as its twin. */
export async function expectTwin(tool, source: string | Files, twin: string, config = {}, options = {}) {
  const files = typeof source === 'string' ? { 'main.ts': source } : source;
  const main = Object.keys(files).find((name) => name.startsWith('main.'))!;
  const settings = { module: 'esnext', moduleResolution: 'bundler', ...config };
  const stripped = await strip(tool, files, options, settings);
  const plain = await build(undefined, { ...files, [main]: twin }, {}, settings);
  const emitted = Object.keys(plain.output).find((name) => name.startsWith('main.'))!;
  expect(normalized(stripped.output[emitted])).toBe(normalized(plain.output[emitted]));
  expect(stripped.warnings).toEqual([]);
  return stripped;
}

/** 'ok', or the kind and condition of the violation that a call throws. */
export function outcome(call: () => unknown) {
  try {
    call();
    return 'ok';
  } catch (error) {
    if (!(error instanceof ContractViolation)) throw error;
    return `${error.name} ${error.condition}`;
  }
}
