// The loader that the webpack plugin adds. It is not an entry point of the package.
import type { BuildOptions } from '../../rewrite/options';
import { asLoader, rewriteModule } from './text-loader';
import type { TsLoaderBridge } from './ts-loader-bridge';
import type { LoaderContext } from './types';

/** The loader rewrites text by the plugin's options, or else stands around a ts-loader that has the transformer. */
export type LoaderOptions = BuildOptions | { readonly bridge: TsLoaderBridge };

/** Runs before every loader of the module. */
export async function pitch(this: LoaderContext<LoaderOptions>): Promise<void> {
  const options = this.getOptions();
  if ('bridge' in options) await options.bridge.prepare(this);
}

export default asLoader<LoaderOptions>(async (context, code, map) => {
  const options = context.getOptions();
  return 'bridge' in options ? options.bridge.finish(context) : rewriteModule(context, { code, map }, options);
});
