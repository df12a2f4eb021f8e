// What every loader here does with the text of a module, under webpack, Rspack and Turbopack.
import { mustRewrite, type BuildOptions } from '../../rewrite/options';
import { tsconfigsBehind } from '../../source/files/tsconfig';
import { sourceBeforeLowering } from '../shared/compiled-early';
import { lowerDecorators } from '../shared/lowering';
import { compiledPath, scriptPath } from '../shared/modules';
import { composeMaps, type Mapped } from '../shared/source-maps';
import { report } from './context';
import { sessionFor } from './session';
import type { LoaderContext } from './types';

/** A loader. Its `this` is the host's loader context. */
export type Loader = (this: unknown, code: string, map?: string | object | null, meta?: unknown) => void;

/** Makes a loader of a function that is given a module with its map so far, and gives nothing to leave it as it is. */
export function asLoader<Options>(
  change: (context: LoaderContext<Options>, code: string, map: string | undefined) => Promise<Mapped | undefined>,
): Loader {
  return function (code, map, meta) {
    const context = this as LoaderContext<Options>;
    const done = context.async();
    change(context, code, map && typeof map === 'object' ? JSON.stringify(map) : map || undefined)
      .then((changed) => (changed ? done(null, changed.code, JSON.parse(changed.map)) : done(null, code, map, meta)))
      .catch(done);
  };
}

/** Rewrites a module. `lowers` has TypeScript compile its decorators too, for a host whose compiler will not. */
export async function rewriteModule(
  context: LoaderContext,
  input: { code: string; map: string | undefined },
  settings: BuildOptions,
  lowers = hasSwcWithoutDecorators(context),
): Promise<Mapped | undefined> {
  // A module that a loader makes out of nothing has no resource.
  const { resource = '', rootContext: root, _module: { type = 'javascript/auto', buildInfo } = {} } = context;
  if (!type.startsWith('javascript/')) return undefined;
  const path = scriptPath(resource) ?? compiledPath(resource);
  const session = sessionFor(context, settings);

  const source = mustRewrite(settings) ? sourceBeforeLowering(input.code, path) : undefined;
  if (source !== undefined && (await session.rewrite(context, source, path)).change) {
    throw new Error(
      `${path}: another loader compiled this file's decorators before ts-proviso could read them. ` +
        "Give ts-proviso's loader a rule of its own, with enforce: 'pre', after any other such rule.",
    );
  }
  const { change, warnings, dependencies, droppedImports } = await session.rewrite(context, input.code, path);
  report(context, warnings, dependencies);
  // Even an empty list, as Rspack keeps the one from the module's last build.
  if (buildInfo) buildInfo.provisoDroppedImports = droppedImports;
  const rewritten = change && { code: change.code, map: composeMaps(change.map, input.map) };
  if (!lowers) return rewritten;

  const { code, map } = rewritten ?? input;
  const lowered = lowerDecorators(code, path, root, (ts, file) => {
    const options = session.optionsFor(ts, file);
    report(context, [], tsconfigsBehind(options));
    return options;
  });
  return lowered ? { code: lowered.code, map: composeMaps(lowered.map, map) } : rewritten;
}

/** The swc in Rspack takes a decorator for a syntax error unless it is told otherwise, and reads no tsconfig. */
function hasSwcWithoutDecorators({ loaders = [], loaderIndex = 0 }: LoaderContext): boolean {
  const next = loaders[loaderIndex - 1];
  return !!next?.request?.startsWith('builtin:swc-loader') && !JSON.stringify(next).includes('"decorators":true');
}
