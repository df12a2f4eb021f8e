// In esbuild the first plugin to load a file has it alone, and a plugin cannot add another behind the rest.
import type { Plugin, PluginBuild } from 'esbuild';
import { heedingMessages, sharedOptions } from './bun';

type Setup = (build: PluginBuild) => void;

/** By a build's options, what is to follow the setup of its last plugin. */
const waiting = new WeakMap<object, Setup>();
const extended = new WeakSet<Plugin>();

/** Adds callbacks that come after those of every plugin in the build. `own` is the plugin that asks. */
export function afterAllPlugins(build: PluginBuild, own: object, addCallbacks: Setup): void {
  const last = build.initialOptions.plugins?.at(-1);
  if (!last || last.setup === (own as Plugin).setup || !extend(last)) return addCallbacks(build);
  waiting.set(sharedOptions(build), addCallbacks);
}

/** Builds may share a plugin, so its setup is replaced once and for all of them. */
function extend(plugin: Plugin): boolean {
  if (extended.has(plugin)) return true;
  const { setup } = plugin;
  const extendedSetup = async (build: PluginBuild): Promise<void> => {
    const addCallbacks = waiting.get(sharedOptions(build));
    waiting.delete(sharedOptions(build));
    await setup(build);
    addCallbacks?.(heedingMessages(build));
  };
  if (typeof setup === 'function' && Reflect.set(plugin, 'setup', extendedSetup)) extended.add(plugin);
  return extended.has(plugin);
}
