import type { BuildOptions } from '../../rewrite/options';
import type { CacheOptions, WebpackOptions } from './types';

/** The options of a cache that outlives the process, if there is one. Rspack 1 has them under `experiments`. */
export function diskCacheOf({ cache, experiments }: Partial<WebpackOptions> = {}): CacheOptions | undefined {
  const caches = [cache, experiments?.cache].filter((it) => typeof it === 'object');
  return caches.find(({ type }) => type === 'filesystem' || type === 'persistent');
}

/** A cache on disk must not hand a checked build's modules to a stripped one, or the other way round. */
export function keepCachesApart(options: WebpackOptions, settings: BuildOptions): void {
  const cache = diskCacheOf(options);
  if (cache) cache.version = `${cache.version ?? ''}|ts-proviso ${JSON.stringify(settings)}`;
}
