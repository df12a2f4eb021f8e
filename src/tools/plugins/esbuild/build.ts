// Reads from an esbuild build what the plugin must do as esbuild would.
import { basename, dirname, extname, resolve } from 'node:path';
import type { BuildOptions, Loader, PartialMessage, PluginBuild } from 'esbuild';
import type { Diagnostic } from '../../source/syntax/diagnostics';
import type { Resolve } from '../../source/project';
import { externalPath } from '../shared/modules';
import { createOptionsReader, type OptionsFor } from '../shared/compiler-options';

const scriptLoaders: readonly Loader[] = ['js', 'jsx', 'ts', 'tsx'];

/** The loader that esbuild would use for a script, unless the build treats the file as an asset. */
export function scriptLoader({ loader = {} }: BuildOptions, path: string): Loader | undefined {
  const configured = Object.keys(loader).filter((extension) => basename(path).endsWith(extension));
  const longest = configured.sort((a, b) => b.length - a.length)[0];
  const chosen = longest ? loader[longest] : extname(path).replace(/^\.[cm]?/, '');
  return scriptLoaders.find((candidate) => candidate === chosen);
}

/** Reads compiler options from `tsconfigRaw`, `tsconfig` or the nearest tsconfig.json. */
export function optionsReader({ tsconfig, tsconfigRaw }: BuildOptions, root: string): OptionsFor {
  if (tsconfigRaw === undefined) return createOptionsReader(tsconfig && resolve(root, tsconfig));
  return (ts) => {
    const raw = typeof tsconfigRaw === 'string' ? tsconfigRaw : JSON.stringify(tsconfigRaw);
    const { config } = ts.parseConfigFileTextToJson('tsconfigRaw', raw);
    return ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory: () => [] }, root).options;
  };
}

/** Resolves imports as the build does, with its aliases and plugins. */
export function resolver(build: PluginBuild): Resolve {
  const kinds = { static: 'import-statement', dynamic: 'dynamic-import', require: 'require-call' } as const;
  return async ({ specifier, importer, kind }) => {
    const from = { importer, namespace: 'file', resolveDir: dirname(importer) };
    const { path, namespace, external } = await build.resolve(specifier, { ...from, kind: kinds[kind] });
    if (external) return externalPath(path);
    return namespace === 'file' ? path : undefined;
  };
}

/** A diagnostic as esbuild shows it. Its columns count from 0. */
export function toMessage({ file, line, column, message }: Diagnostic): PartialMessage {
  return { text: message, location: { file, line, column: column - 1 } };
}
