import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Loader, OnLoadResult, PluginBuild } from 'esbuild';
import { SourceError } from '../../source/syntax/diagnostics';
import {
  mustRewrite,
  parseOptions,
  refusesLeftovers,
  type BuildOptions,
  type ProvisoOptions,
} from '../../rewrite/options';
import { auditInputs } from './audit';
import { optionsReader, resolver, scriptLoader, toMessage } from './build';
import { heedingMessages } from './bun';
import { afterAllPlugins } from './last-turn';
import { lowerClassDecorators } from '../shared/lowering';
import { composeMaps, withInlineMap } from '../shared/source-maps';
import { SCRIPT_EXTENSION } from '../../source/files/paths';
import { createRewriter } from '../shared/rewriter';

export type { ProvisoOptions };

/** The esbuild plugin: compiles decorators, strips contracts and adds null checks. Put it first among the plugins. */
export function proviso(options?: ProvisoOptions): { name: string; setup(build: unknown): void } {
  const settings = parseOptions(options);
  const plugin = {
    name: 'ts-proviso',
    setup: (build: unknown): void => setup(heedingMessages(build as PluginBuild), settings, plugin),
  };
  return plugin;
}

export default proviso;

function setup(build: PluginBuild, settings: BuildOptions, plugin: object): void {
  const { initialOptions: config } = build;
  const root = config.absWorkingDir ?? process.cwd();
  const rewriter = createRewriter(settings, { root, tsconfig: config.tsconfig && resolve(root, config.tsconfig) });
  const seen = new Set<string>();
  /** A file that needs nothing gets no answer, so its dependencies wait for the next file that does. */
  const unwatched: string[] = [];
  /** Files that only get notes. Those are not worth keeping a file from another plugin that wants it. */
  const offered = new Map<string, OnLoadResult>();
  let optionsFor = optionsReader(config, root);

  // The default target, esnext, leaves decorators in the output, where Node and browsers cannot parse them.
  config.supported = { decorators: false, ...config.supported };

  build.onStart(() => {
    rewriter.startBuild(false);
    unwatched.length = 0;
    seen.clear();
    offered.clear();
    optionsFor = optionsReader(config, root);
  });

  build.onLoad({ filter: SCRIPT_EXTENSION, namespace: 'file' }, async ({ path, with: attributes }) => {
    seen.add(path);
    const loader = scriptLoader(config, path);
    if (!loader || attributes.type) return undefined;
    try {
      return await load(path, loader);
    } catch (error) {
      if (error instanceof SourceError) return { errors: [toMessage(error.diagnostic)] };
      throw error;
    }
  });

  if (settings.sourceText) {
    afterAllPlugins(build, plugin, (last) =>
      last.onLoad({ filter: SCRIPT_EXTENSION, namespace: 'file' }, ({ path, with: attributes }) => {
        const offer = attributes.type ? undefined : offered.get(path);
        return offer && { ...offer, pluginName: 'ts-proviso', watchFiles: unwatched.splice(0) };
      }),
    );
  }

  if (mustRewrite(settings)) {
    config.metafile = true;
    build.onEnd(async ({ metafile }) => {
      const missed = metafile && (await auditInputs(metafile, root, seen, rewriter, config.plugins));
      if (missed && refusesLeftovers(settings)) return { errors: [...missed.errors, ...missed.warnings] };
      // esbuild returns the warnings of this last step, but does not print them.
      if (config.logLevel !== 'silent' && config.logLevel !== 'error') {
        for (const { text } of missed?.warnings ?? []) console.warn(`ts-proviso: ${text}`);
      }
      return missed;
    });
  }

  /** Gives nothing for a file that needs nothing: any answer would keep the file from the other plugins. */
  async function load(path: string, loader: Loader): Promise<OnLoadResult | undefined> {
    const source = await readFile(path, 'utf8');
    const { change: rewritten, ...rewrite } = await rewriter.rewrite(source, path, resolver(build));
    const warnings = rewrite.warnings.map(toMessage);
    for (const dependency of rewrite.dependencies) unwatched.push(dependency);
    const lowered = lowerClassDecorators(rewritten?.code ?? source, path, root, optionsFor);
    const result = lowered ? { code: lowered.code, map: composeMaps(lowered.map, rewritten?.map) } : rewritten;
    if (!result && warnings.length === 0) return undefined;
    const answer = { contents: result ? withInlineMap(result) : source, loader, warnings };
    const onlyGetsNotes = rewrite.isOptional && !lowered && (warnings.length === 0 || !mustRewrite(settings));
    if (onlyGetsNotes) return void offered.set(path, answer);
    return { ...answer, watchFiles: unwatched.splice(0) };
  }
}
