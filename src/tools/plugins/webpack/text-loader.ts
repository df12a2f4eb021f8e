// What every loader here does with the text of a module, under webpack, Rspack and Turbopack.
import type { BuildOptions } from '../../rewrite/options';
import { tsconfigsBehind } from '../../source/files/tsconfig';
import { MissingCompilerError } from '../../source/syntax/compiler';
import { sourceBeforeLowering } from '../shared/compiled-early';
import { lowerDecorators } from '../shared/lowering';
import { compiledPath, scriptPath } from '../shared/modules';
import { composeMaps, type Mapped } from '../shared/source-maps';
import { report } from './context';
import { type Session, sessionFor } from './session';
import { needsTransformer } from './ts-loader';
import type { LoaderContext } from './types';
import { ownWarning } from './warnings';

const HIDDEN_FROM_TS_LOADER =
  'ts-loader would not check the types of a rewritten file. Set its transpileOnly, or give it ts-proviso/transformer.';

/** A loader. Its `this` is the host's loader context. */
export type Loader = (this: unknown, code: string, map?: string | object | null, meta?: unknown) => void;

/** A module as the loaders so far have left it. */
interface Input {
  readonly code: string;
  readonly map: string | undefined;
}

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
  input: Input,
  settings: BuildOptions,
  lowers = hasSwcWithoutDecorators(context),
): Promise<Mapped | undefined> {
  // A module that a loader makes out of nothing has no resource.
  const { resource = '', _module: { type = 'javascript/auto' } = {} } = context;
  if (!type.startsWith('javascript/')) return undefined;
  const path = scriptPath(resource) ?? compiledPath(resource);
  const session = sessionFor(context, settings);

  const rewritten = await rewriteText(context, session, input, path);
  if (!lowers) return rewritten;

  const { code, map } = rewritten ?? input;
  const lowered = lower(context, session, code, path);
  return lowered ? { code: lowered.code, map: composeMaps(lowered.map, map) } : rewritten;
}

function lower(context: LoaderContext, session: Session, code: string, path: string): Mapped | undefined {
  try {
    return lowerDecorators(code, path, context.rootContext, (ts, file) => {
      const options = session.optionsFor(ts, file);
      report(context, [], tsconfigsBehind(options));
      return options;
    });
  } catch (error) {
    if (!(error instanceof MissingCompilerError)) throw error;
    // The host may manage: the decorators may be legacy ones, or only look like decorators. If not, it fails by itself.
    if (!session.hasMissedCompiler)
      context.emitWarning(ownWarning(`Decorators are left as they are. ${error.message}`));
    session.hasMissedCompiler = true;
    return undefined;
  }
}

async function rewriteText(
  context: LoaderContext,
  session: Session,
  { code, map }: Input,
  path: string,
): Promise<Mapped | undefined> {
  const giveUp = (cause: string, isOptional: boolean): undefined => {
    for (const warning of session.rewriter.leniency.excuse(new Error(cause), isOptional)) {
      context.emitWarning(ownWarning(warning));
    }
  };
  const source = sourceBeforeLowering(code, path);
  const missed = source === undefined ? undefined : await session.rewrite(context, source, path);
  if (missed?.change) return giveUp(compiledByAnother(path), missed.isOptional);

  const { change, isOptional, warnings, dependencies, droppedImports } = await session.rewrite(context, code, path);
  report(context, warnings, dependencies);
  // Even an empty list, as Rspack keeps the one from the module's last build.
  if (context._module?.buildInfo) context._module.buildInfo.provisoDroppedImports = droppedImports;
  if (change && isOptional && isTypeCheckedLater(context)) return giveUp(HIDDEN_FROM_TS_LOADER, isOptional);
  return change && { code: change.code, map: composeMaps(change.map, map) };
}

function compiledByAnother(path: string): string {
  return (
    `${path}: another loader compiled this file's decorators before ts-proviso could read them. ` +
    "Give ts-proviso's loader a rule of its own, with enforce: 'pre', after any other such rule."
  );
}

/** Rewritten text is exempt from type checks, which is too high a price for notes. */
function isTypeCheckedLater({ loaders = [], loaderIndex = 0 }: LoaderContext): boolean {
  return loaders.slice(0, loaderIndex).some(({ path = '', options }) => needsTransformer({ loader: path, options }));
}

/** The swc in Rspack takes a decorator for a syntax error unless it is told otherwise, and reads no tsconfig. */
function hasSwcWithoutDecorators({ loaders = [], loaderIndex = 0 }: LoaderContext): boolean {
  const next = loaders[loaderIndex - 1];
  return !!next?.request?.startsWith('builtin:swc-loader') && !JSON.stringify(next).includes('"decorators":true');
}
