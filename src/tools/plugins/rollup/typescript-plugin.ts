// @rollup/plugin-typescript compiles what is on disk, whatever other plugins make of it. So a file with contracts is
// compiled again here, once rewritten, while that plugin still checks the original and writes its declarations.
import type { Plugin, PluginContext } from 'rollup';
import { loadCompiler } from '../../source/syntax/compiler';
import { readTsconfig } from '../../source/files/tsconfig';
import { createOptionsReader, type OptionsFor } from '../shared/compiler-options';
import { composeMaps, withoutMapComment, type Mapped } from '../shared/source-maps';
import { transpile } from '../shared/transpile';

/** @rollup/plugin-typescript, as found in one build. */
export interface TypeScriptPlugin {
  /** What the plugin makes of a file, or `undefined` if the file is none of its business. */
  load(context: PluginContext, id: string): Promise<string | undefined>;
  /** Compiles `rewritten` with the options that turn `source` into `compiled`, the plugin's own output. */
  recompile(path: string, source: string, compiled: string, rewritten: Mapped): Mapped;
}

/** Finds @rollup/plugin-typescript among a build's plugins. */
export function findTypeScriptPlugin(plugins: readonly Plugin[]): TypeScriptPlugin | undefined {
  const hook = plugins.find(({ name }) => name === 'typescript')?.load;
  if (!hook) return undefined;
  const load = typeof hook === 'function' ? hook : hook.handler;
  const nearestOptions = createOptionsReader();
  let workingOptions: ReturnType<OptionsFor> | undefined;

  return {
    async load(context, id) {
      const loaded = await load.call(context, id);
      return typeof loaded === 'string' ? loaded : loaded?.code;
    },
    recompile(path, source, compiled, rewritten) {
      const ts = loadCompiler(process.cwd());
      const workingConfig = ts.findConfigFile(process.cwd(), ts.sys.fileExists);
      workingOptions ??= workingConfig ? readTsconfig(ts, workingConfig).options : {};
      // The plugin keeps its options to itself, so a guess counts only if it gives the very same output.
      const options = [workingOptions, nearestOptions(ts, path)]
        .map((guess) => ({ ...guess, importHelpers: true, noEmitHelpers: true }))
        // Under NodeNext the format hangs on package.json, which a file compiled alone does not see.
        .flatMap((guess) => [ts.ModuleKind.ESNext, guess.module].map((module) => ({ ...guess, module })))
        .find((guess) => transpile(ts, source, path, guess).code === withoutMapComment(compiled));
      if (!options) throw new Error(cannotRecompile(path));
      const { code, map } = transpile(ts, rewritten.code, path, options);
      return { code, map: composeMaps(map, rewritten.map) };
    },
  };
}

function cannotRecompile(path: string): string {
  return (
    `${path}: @rollup/plugin-typescript ignores other plugins' changes, and its output for this file cannot be ` +
    'reproduced from tsconfig.json and the file alone. Remove proviso() from the plugins, and give its options to ' +
    "the transformer: import { transformer } from 'ts-proviso/transformer'; " +
    'typescript({ transformers: { before: [transformer({ strip: true })] } })'
  );
}
