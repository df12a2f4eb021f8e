import { fileURLToPath } from 'node:url';
import { mayRewrite, mustRewrite, parseOptions, type BuildOptions, type ProvisoOptions } from '../../rewrite/options';
import { cached } from '../../source/syntax/collections';
import { scriptPath, withoutQuery } from '../shared/modules';
import { auditModules } from './audit';
import { keepCachesApart } from './disk-cache';
import { addLoaderRules } from './rules';
import { needsTransformer } from './ts-loader';
import { TsLoaderBridge } from './ts-loader-bridge';
import type { LoaderItem, ResolvedModule, WebpackCompiler } from './types';

export type { ProvisoOptions };

const name = 'ts-proviso';
const loader = fileURLToPath(new URL('./webpack-loader.cjs', import.meta.url));
const LOST_BRIDGE = JSON.stringify({ bridge: null });

/** The plugin for webpack and Rspack: strips contracts and adds null checks, whichever loader compiles TypeScript. */
export function proviso(options?: ProvisoOptions): { apply(compiler: unknown): void } {
  const settings = parseOptions(options);
  return { apply: (compiler) => apply(compiler as WebpackCompiler, settings) };
}

export default proviso;

function apply(compiler: WebpackCompiler, settings: BuildOptions): void {
  // Under Rspack the loader may have decorators to compile, whatever the options.
  if ('rspack' in compiler) addLoaderRules(compiler, loader, settings);
  else if (mayRewrite(settings)) addLoaderToModules(compiler, settings);
}

function addLoaderToModules(compiler: WebpackCompiler, settings: BuildOptions): void {
  const { options, hooks, context: root } = compiler;
  keepCachesApart(options, settings);
  if (mustRewrite(settings)) auditModules(compiler, loader, settings);

  /** One for each rule with a ts-loader, by that rule's options. */
  const bridges = new Map<LoaderItem['options'], TsLoaderBridge>();
  hooks.normalModuleFactory.tap(name, (factory) => {
    for (const bridge of bridges.values()) bridge.startBuild();
    factory.hooks.afterResolve.tap(name, ({ createData }) => addLoader(createData));
  });

  function addLoader({ resource = '', type = '', loaders = [] }: ResolvedModule): void {
    // A loader such as vue-loader writes a module's loaders into a new request, where a bridge is lost.
    const copy = loaders.findIndex((item) => item.loader === loader && item.options === LOST_BRIDGE);
    if (copy >= 0) loaders.splice(copy, 1);
    if (!type.startsWith('javascript/') || loaders.some((item) => item.loader === loader)) return;
    const path = withoutQuery(resource);
    const tsLoader = loaders.find(needsTransformer);
    if (tsLoader) {
      const bridge = cached(bridges, tsLoader.options, () => new TsLoaderBridge(tsLoader, settings, root, path));
      loaders.splice(loaders.indexOf(tsLoader), 1, { loader, options: { bridge } }, bridge.tsLoader);
      return;
    }
    const bridge = [...bridges.values()].find((it) => it.builds(path));
    const ours = { loader, options: bridge ? { bridge } : { ...settings } };
    if (scriptPath(resource)) loaders.push(ours);
    // A component is read once the other loaders have made JavaScript of it.
    else if (loaders.length > 0) loaders.unshift(ours);
  }
}
