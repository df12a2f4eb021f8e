// The loader that the webpack plugin adds. It is not an entry point of the package.
import type { BuildOptions } from '../../rewrite/options';
import { compiledPath, scriptPath } from '../shared/modules';
import { createRewriter, type Rewriter } from '../shared/rewriter';
import { composeMaps, type Mapped } from '../shared/source-maps';
import { isCached, report, resolver } from './context';
import type { TsLoaderBridge } from './ts-loader-bridge';
import type { LoaderContext } from './types';

/** The loader rewrites text by the plugin's options, or else stands around a ts-loader that has the transformer. */
export type LoaderOptions = BuildOptions | { readonly bridge: TsLoaderBridge };

type Context = LoaderContext<LoaderOptions>;

const sessions = new WeakMap<object, { rewriter: Rewriter; compilation: object | undefined }>();

/** Runs before every loader of the module. */
export async function pitch(this: Context): Promise<void> {
  const options = this.getOptions();
  if ('bridge' in options) await options.bridge.prepare(this);
}

/** Rewrites a module, and passes on untouched one that has no contracts. */
export default function loader(this: Context, code: string, map?: string | object | null, meta?: unknown): void {
  const done = this.async();
  const earlier = map && typeof map === 'object' ? JSON.stringify(map) : map || undefined;
  rewriteModule(this, code, earlier)
    .then((change) => (change ? done(null, change.code, JSON.parse(change.map)) : done(null, code, map, meta)))
    .catch(done);
}

async function rewriteModule(context: Context, code: string, map: string | undefined): Promise<Mapped | undefined> {
  const options = context.getOptions();
  if ('bridge' in options) return options.bridge.finish(context);
  const path = scriptPath(context.resource) ?? compiledPath(context.resource);
  const { change, warnings, dependencies } = await rewriterFor(context, options).rewrite(code, path, resolver(context));
  report(context, warnings, dependencies);
  return change && { code: change.code, map: composeMaps(change.map, map) };
}

/** One rewriter serves a compiler for its life, and forgets what it has read whenever a new compilation starts. */
function rewriterFor(context: Context, options: BuildOptions): Rewriter {
  const { _compiler: owner = context, _compilation: compilation, rootContext: root } = context;
  const session = sessions.get(owner);
  const rewriter = session?.rewriter ?? createRewriter(options, { root });
  if (!session || session.compilation !== compilation) rewriter.startBuild(isCached(context));
  sessions.set(owner, { rewriter, compilation });
  return rewriter;
}
