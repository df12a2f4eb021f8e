import { parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { diskCacheOf } from '../webpack/disk-cache';
import { asLoader, type Loader, rewriteModule } from '../webpack/text-loader';

export type { ProvisoOptions };

/** A loader for webpack, Rspack and Turbopack: strips contracts and adds null checks. It must see the source first. */
const loader: Loader = asLoader<ProvisoOptions>(async (context, code, map) => {
  const options = context.getOptions();
  // A cache on disk knows nothing of PROVISO_STRIP, and would hand a checked build's modules to a stripped one.
  if (options.strip === undefined && diskCacheOf(context._compiler?.options)) context.cacheable(false);
  return rewriteModule(context, { code, map }, parseOptions(options));
});

export default loader;
