// Under Nuxt, Vite builds only the app. The server is Nitro's, which takes none of Vite's plugins.
import { type BuildOptions, mustRewrite } from '../../rewrite/options';

/** The name of a plugin that `ts-proviso/nuxt` adds, to say that the server is seen to. */
export const MARK_OF_NUXT_MODULE = 'ts-proviso:nuxt';

/** The warning for a build in which Nuxt's server may be left as it was, if this is one. */
export function warningOfNuxt(settings: BuildOptions, plugins: readonly { name: string }[]): string | undefined {
  const isNuxt = plugins.some(({ name }) => name.startsWith('nuxt:'));
  if (!isNuxt || !mustRewrite(settings) || plugins.some(({ name }) => name === MARK_OF_NUXT_MODULE)) return undefined;
  return (
    `ts-proviso: this plugin does not ${settings.strip ? 'strip' : 'add null checks to'} Nuxt's server/ and shared/, ` +
    "which Nitro builds. Write modules: ['ts-proviso/nuxt'] in its place."
  );
}
