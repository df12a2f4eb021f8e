import type { Plugin } from 'rollup';
import { mayRewrite, parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { readSource } from '../../source/files/disk';
import { keepClassNames } from '../shared/class-names';
import { scriptPath } from '../shared/modules';
import { HookRewriter } from '../shared/rollup-hooks';
import { rolldownDecorators } from './rolldown';
import { findTypeScriptPlugin, type TypeScriptPlugin } from './typescript-plugin';
import { createRewriter } from '../shared/rewriter';

export type { ProvisoOptions };

/**
 * The plugin for Rollup, Rolldown and tsdown: strips contracts, adds null checks and keeps class names. Under Rolldown
 * it compiles decorators too. It may stand anywhere among the plugins.
 */
export function proviso(options?: ProvisoOptions): { name: string }[] {
  const settings = parseOptions(options);
  const rewriter = createRewriter(settings);
  const rewrite = new HookRewriter(rewriter);
  /** The files dealt with on load: `true` if rewritten, else the text that was found to need no change. */
  const settled = new Map<string, string | true>();
  let typescript: TypeScriptPlugin | undefined;

  const scripts: Plugin = {
    name: 'ts-proviso',
    buildStart({ plugins }) {
      rewriter.startBuild(this.meta.watchMode);
      rewrite.hasCommonJsPlugin = plugins.some(({ name }) => name === 'commonjs');
      settled.clear();
      typescript = findTypeScriptPlugin(plugins);
    },
    // Only a watcher heeds a module's dependencies. A cache that is passed by hand may be out of date with them.
    shouldTransformCachedModule() {
      return this.meta.watchMode ? null : true;
    },
    load: {
      order: 'pre',
      async handler(id) {
        if (!typescript || scriptPath(id) !== id) return null;
        const compiled = await typescript.load(this, id);
        const source = compiled === undefined ? undefined : readSource(id);
        if (compiled === undefined || source === undefined) return null;
        const rewritten = await rewrite.file(this, source, id);
        // Without a change, the file is left to load in the usual order, where another plugin may replace it.
        settled.set(id, rewritten.change ? true : compiled);
        try {
          return rewritten.change && typescript.recompile(id, source, compiled, rewritten.change);
        } catch (error) {
          return rewrite.giveUp(this, rewritten, error);
        }
      },
    },
    transform: {
      order: 'pre',
      handler(code, id) {
        const known = settled.get(id);
        return known === true || known === code ? null : rewrite.script(this, code, id);
      },
    },
  };

  const otherModules: Plugin = {
    name: 'ts-proviso:other-modules',
    transform: {
      order: 'post',
      handler(code, id) {
        return rewrite.other(this, code, id);
      },
    },
  };

  const classNames: Plugin = {
    name: 'ts-proviso:class-names',
    transform: {
      order: 'post',
      handler(code) {
        // A file that has lost all its contracts must come out as if it never had any.
        const named = settings.strip && !code.includes('ts-proviso') ? code : keepClassNames(code);
        return named === code ? null : { code: named, map: null };
      },
    },
  };

  const compiling = [classNames, rolldownDecorators()];
  return mayRewrite(settings) ? [scripts, otherModules, ...compiling] : compiling;
}

export default proviso;
