import { readFile } from 'node:fs/promises';
import type { Plugin } from 'rollup';
import { parseOptions, type ProvisoOptions } from './options';
import { scriptPath } from './plugin/modules';
import { rewriteModule, rewriteOther, rewriteScript } from './plugin/rollup-hooks';
import { findTypeScriptPlugin, type TypeScriptPlugin } from './plugin/rollup-typescript';
import { createRewriter } from './rewriter';

export type { ProvisoOptions };

/** The Rollup plugin: strips contracts and adds null checks. It may stand anywhere among the plugins. */
export function proviso(options?: ProvisoOptions): { name: string }[] {
  const settings = parseOptions(options);
  if (!settings.strip && !settings.nullChecks) return [];
  const rewriter = createRewriter(settings);
  const rewrittenOnLoad = new Set<string>();
  let typescript: TypeScriptPlugin | undefined;

  const scripts: Plugin = {
    name: 'ts-proviso',
    buildStart({ plugins }) {
      rewriter.invalidate();
      rewrittenOnLoad.clear();
      typescript = findTypeScriptPlugin(plugins);
    },
    load: {
      order: 'pre',
      async handler(id) {
        if (!typescript || scriptPath(id) !== id) return null;
        const loaded = await typescript.load(this, id);
        if (!loaded) return null;
        rewrittenOnLoad.add(id);
        const source = await readFile(id, 'utf8');
        const rewritten = await rewriteModule(this, rewriter, source, id);
        if (!rewritten) return loaded;
        return typescript.recompile(id, source, typeof loaded === 'string' ? loaded : loaded.code, rewritten);
      },
    },
    transform: {
      order: 'pre',
      handler(code, id) {
        return rewrittenOnLoad.has(id) ? null : rewriteScript(this, rewriter, code, id);
      },
    },
  };

  const otherModules: Plugin = {
    name: 'ts-proviso:other-modules',
    transform: {
      order: 'post',
      handler(code, id) {
        return rewriteOther(this, rewriter, code, id);
      },
    },
  };

  return [scripts, otherModules];
}

export default proviso;
