import { parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { proviso as forVite } from '../vite';
import { MARK_OF_NUXT_MODULE } from '../vite/nuxt';
import { forNitro, type NitroConfig } from './nitro';

export type { ProvisoOptions };

interface ViteConfig {
  plugins?: unknown[];
  optimizeDeps?: { include?: string[] };
}

/** The parts of Nuxt that are used here. */
interface Nuxt {
  readonly options: { rootDir: string; buildDir: string; builder?: unknown; vite: ViteConfig };
  hook(name: 'nitro:config', handler: (config: NitroConfig) => Promise<void>): void;
}

/**
 * The module for Nuxt, which builds the app with Vite and the server with Nitro. In both, it compiles decorators, strips
 * contracts and adds null checks.
 */
export function proviso(options: ProvisoOptions | undefined, nuxt: object): void {
  const settings = parseOptions(options);
  const host = nuxt as Nuxt;
  const { rootDir, builder, vite } = host.options;
  if (typeof builder === 'string' && /webpack|rspack/.test(builder)) {
    throw new Error(`ts-proviso: ts-proviso/nuxt needs Nuxt's Vite builder, not ${builder}.`);
  }
  vite.plugins = [...(vite.plugins ?? []), ...forVite(options), { name: MARK_OF_NUXT_MODULE }];
  // Nuxt has the dev server leave a module's package unbundled, and a browser cannot import the CommonJS that ours needs.
  ((vite.optimizeDeps ??= {}).include ??= []).push('ts-proviso > reflect-metadata/no-conflict');
  host.hook('nitro:config', async (config) => {
    const rollup = (config.rollupConfig ??= {});
    const own = forNitro(settings, config, rootDir, host.options.buildDir);
    rollup.plugins = [...own, (await rollup.plugins) ?? []].flat();
  });
}

export default proviso;
