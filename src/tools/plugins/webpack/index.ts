import { fileURLToPath } from 'node:url';
import { parseOptions, type BuildOptions, type ProvisoOptions } from '../../rewrite/options';
import { scriptPath } from '../shared/modules';
import { checksTypes, createTransformerAdder } from './ts-loader';
import type { ResolvedModule, WebpackCompiler } from './types';

export type { ProvisoOptions };

const name = 'ts-proviso';
const loader = fileURLToPath(new URL('./webpack-loader.cjs', import.meta.url));

/** The webpack plugin: strips contracts and adds null checks, whichever loader compiles TypeScript. */
export function proviso(options?: ProvisoOptions): { apply(compiler: unknown): void } {
  const settings = parseOptions(options);
  return { apply: (compiler) => apply(compiler as WebpackCompiler, settings) };
}

export default proviso;

function apply({ options: { cache }, hooks }: WebpackCompiler, settings: BuildOptions): void {
  if (!settings.strip && !settings.nullChecks) return;

  // A cache on disk must not hand a checked build's modules to a stripped one, or the other way round.
  if (typeof cache === 'object' && cache.type === 'filesystem') {
    cache.version = `${cache.version ?? ''}|${name} ${JSON.stringify(settings)}`;
  }

  const addTransformer = createTransformerAdder(settings);
  hooks.normalModuleFactory.tap(name, (factory) => {
    factory.hooks.afterResolve.tap(name, ({ createData }) => addLoader(createData));
  });

  function addLoader({ resource = '', type = '', loaders = [] }: ResolvedModule): void {
    if (!type.startsWith('javascript/') || loaders.some((item) => item.loader === loader)) return;
    const tsLoader = loaders.find(checksTypes);
    const ours = { loader, options: { ...settings } };
    if (tsLoader) loaders[loaders.indexOf(tsLoader)] = addTransformer(tsLoader);
    else if (scriptPath(resource)) loaders.push(ours);
    // A component is read once the other loaders have made JavaScript of it.
    else if (loaders.length > 0) loaders.unshift(ours);
  }
}
