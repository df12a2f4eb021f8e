import type { Plugin } from 'rollup';
import { parseOptions, type BuildOptions, type ProvisoOptions } from '../../rewrite/options';
import { createOptionsReader } from '../shared/compiler-options';
import { lowerLeftovers, lowerPrivateReaders } from '../shared/lowering';
import { compiledPath, scriptPath } from '../shared/modules';
import { rewriteOther, rewriteScript } from '../shared/rollup-hooks';
import { createRewriter } from '../shared/rewriter';

export type { ProvisoOptions };

/** The little that Vite adds to a Rollup plugin and that is used here. */
interface VitePlugin extends Plugin {
  enforce?: 'pre' | 'post';
  config?(): { worker: { plugins(): VitePlugin[] } };
  configResolved?(config: { root: string }): void;
}

/** The plugin for Vite and Vitest: compiles decorators, strips contracts and adds null checks. */
export function proviso(options?: ProvisoOptions): { name: string }[] {
  const settings = parseOptions(options);
  // Vite bundles web workers apart, with none of the page's plugins.
  const workers: VitePlugin = {
    name: 'ts-proviso:workers',
    config: () => ({ worker: { plugins: () => steps(settings) } }),
  };
  return [workers, ...steps(settings)];
}

export default proviso;

/** The plugins that each module passes through, in their order. */
function steps(settings: BuildOptions): VitePlugin[] {
  let root = process.cwd();
  let rewriter = createRewriter(settings);
  let optionsFor = createOptionsReader();
  const forget = (): void => {
    rewriter.invalidate();
    optionsFor = createOptionsReader();
  };

  return [
    {
      name: 'ts-proviso',
      enforce: 'pre',
      configResolved(config) {
        root = config.root;
        rewriter = createRewriter(settings, { root });
      },
      buildStart: forget,
      watchChange: forget,
      transform: {
        order: 'pre',
        handler(code, id) {
          return rewriteScript(this, rewriter, code, id);
        },
      },
    },
    {
      name: 'ts-proviso:legacy-decorators',
      enforce: 'pre',
      transform(code, id) {
        const path = scriptPath(id);
        return path && lowerPrivateReaders(code, path, root, optionsFor);
      },
    },
    // Vite's own compiler runs here. It lowers the decorators of a project with experimentalDecorators.
    {
      name: 'ts-proviso:standard-decorators',
      transform(code, id) {
        const path = scriptPath(id);
        return path && lowerLeftovers(code, path, root);
      },
    },
    {
      name: 'ts-proviso:other-modules',
      enforce: 'post',
      transform(code, id) {
        return rewriteOther(this, rewriter, code, id);
      },
    },
    {
      name: 'ts-proviso:other-modules-decorators',
      enforce: 'post',
      transform: (code, id) => (scriptPath(id) ? null : lowerLeftovers(code, compiledPath(id), root)),
    },
  ];
}
