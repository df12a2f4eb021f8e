import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { parseOptions, type BuildOptions, type ProvisoOptions } from '../../rewrite/options';
import { addLoaderRules } from '../webpack/rules';
import type { WebpackCompiler } from '../webpack/types';

export type { ProvisoOptions };

interface WebpackConfig {
  plugins?: unknown[];
}

/** The parts of a Next.js config that are used here. */
interface NextConfig {
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const loader = fileURLToPath(new URL('./next-loader.cjs', import.meta.url));
const SCRIPTS = '*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}';

/**
 * Sets Next.js up for contracts, under Turbopack and webpack: compiles decorators, strips contracts and adds null
 * checks. Like Next.js, it takes a config, a promise of one, or a function that gives one.
 */
export function withProviso<Config extends object>(config: Config, options?: ProvisoOptions): Config {
  const settings = parseOptions(options);
  const extend = (given: unknown): unknown => {
    if (typeof given === 'function') return (...args: unknown[]) => extend(given(...args));
    if (given instanceof Promise) return given.then(extend);
    if (typeof given === 'object' && given !== null) return withLoader(given, settings);
    throw new TypeError(`ts-proviso: withProviso needs your Next.js config first, such as {}, not ${inspect(given)}.`);
  };
  return extend(config) as Config;
}

export default withProviso;

function withLoader(config: NextConfig, settings: BuildOptions): NextConfig {
  const { [SCRIPTS]: ownRule = [], ...otherRules } = config.turbopack?.rules ?? {};
  const rule = {
    // A package is read only to tell of the contracts in it.
    condition: { any: [{ not: 'foreign' }, { content: /['"]ts-proviso['"]/ }] },
    // Turbopack refuses options that JSON cannot hold, such as undefined.
    loaders: [{ loader, options: JSON.parse(JSON.stringify(settings)) }],
  };
  const plugin = { apply: (compiler: WebpackCompiler) => addLoaderRules(compiler, loader, settings) };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { [SCRIPTS]: [rule, ownRule].flat(), ...otherRules } },
    webpack(defaults, context) {
      const own = config.webpack ? config.webpack(defaults, context) : defaults;
      // Next.js explains a function that returns nothing.
      if (own) (own.plugins ??= []).push(plugin);
      return own;
    },
  };
}
