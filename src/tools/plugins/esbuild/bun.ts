// Bun.build takes esbuild's plugins, but drops the errors and warnings that they return.
import type { OnEndResult, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';

/** What Bun gives to a plugin's `setup`. */
interface BunBuild extends PluginBuild {
  config: { metafile?: unknown };
}

/** A build that heeds what a plugin returns, as esbuild does. Any other than Bun's is given back as it is. */
export function heedingMessages(build: PluginBuild | BunBuild): PluginBuild {
  if (!('initialOptions' in build)) {
    throw new TypeError(
      'ts-proviso: this plugin is for esbuild and Bun.build. Bun runs contracts with no plugin, and PROVISO_LEVEL=off ' +
        'stops the checks.',
    );
  }
  if (!('config' in build)) return build;
  return {
    ...build,
    onLoad: (options, load) =>
      build.onLoad(options, async (args) => announce(await load({ ...args, with: args.with ?? {} }))),
    onEnd(end) {
      build.config.metafile ||= build.initialOptions.metafile;
      // The plugin prints the warnings of this step itself.
      build.onEnd(async (result) => announce({ errors: (await end(result))?.errors ?? [] }));
    },
  };
}

/** The one object of options that all the plugins of a build are given. Bun copies `initialOptions` for each. */
export function sharedOptions(build: PluginBuild | BunBuild): object {
  return 'config' in build ? build.config : build.initialOptions;
}

function announce<Result extends OnLoadResult | OnEndResult | null | undefined>(result: Result): Result {
  for (const warning of result?.warnings ?? []) console.warn(`ts-proviso: ${describe(warning)}`);
  if (result?.errors?.length) throw new Error(result.errors.map(describe).join('\n'));
  return result;
}

function describe({ location, text }: PartialMessage): string {
  return location ? `${location.file}:${location.line}:${(location.column ?? 0) + 1}: ${text}` : `${text}`;
}
