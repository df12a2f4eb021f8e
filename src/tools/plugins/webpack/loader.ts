// The loader that the webpack plugin adds. It is not an entry point of the package.
import { dirname } from 'node:path';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import type { BuildOptions } from '../../rewrite/options';
import { compiledPath, scriptPath } from '../shared/modules';
import { changeOf, composeMaps } from '../shared/source-maps';
import type { LoaderContext } from './types';
import { createRewriter, type Rewrite, type Rewriter } from '../shared/rewriter';

type Context = LoaderContext<BuildOptions>;

const sessions = new WeakMap<object, { rewriter: Rewriter; compilation: object | undefined }>();

/** Rewrites a module, and passes on untouched one that has no contracts. */
export default function loader(this: Context, code: string, map?: string | object | null, meta?: unknown): void {
  const done = this.async();
  rewriteModule(this, code)
    .then((rewrite) => {
      const change = changeOf(code, rewrite);
      if (!change) return done(null, code, map, meta);
      const earlier = map && typeof map === 'object' ? JSON.stringify(map) : map || undefined;
      done(null, change.code, JSON.parse(composeMaps(change.map, earlier)));
    })
    .catch(done);
}

async function rewriteModule(context: Context, code: string): Promise<Rewrite | undefined> {
  const path = scriptPath(context.resource) ?? compiledPath(context.resource);
  const resolve = context.getResolve({ dependencyType: 'esm' });
  const rewrite = await rewriterFor(context).rewrite(code, path, async (specifier, importer) => {
    // An import that does not resolve is webpack's to report.
    return (await resolve(dirname(importer), specifier).catch(() => undefined)) || undefined;
  });
  for (const warning of rewrite?.warnings ?? []) context.emitWarning(new Error(formatDiagnostic(warning)));
  for (const file of rewrite?.dependencies ?? []) context.addDependency(file);
  return rewrite;
}

/** One rewriter serves a compiler for its life, and forgets what it has read whenever a new compilation starts. */
function rewriterFor(context: Context): Rewriter {
  const { _compiler: owner = context, _compilation: compilation, rootContext: root } = context;
  const session = sessions.get(owner);
  const rewriter = session?.rewriter ?? createRewriter(context.getOptions(), { root });
  if (session?.compilation !== compilation) rewriter.invalidate();
  sessions.set(owner, { rewriter, compilation });
  return rewriter;
}
