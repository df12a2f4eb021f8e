import type { Plugin, PluginContext } from 'rollup';
import { parseOptions, type BuildOptions, type ProvisoOptions } from '../../rewrite/options';
import { cached } from '../../source/syntax/collections';
import { createOptionsReader } from '../shared/compiler-options';
import { lowerLeftovers, lowerPrivateReaders } from '../shared/lowering';
import { compiledPath, scriptPath } from '../shared/modules';
import { HookRewriter } from '../shared/rollup-hooks';
import { createRewriter } from '../shared/rewriter';
import { Dependents, type DevServer } from './dependents';
import { warningOfNuxt } from './nuxt';

export type { ProvisoOptions };

interface ResolvedConfig {
  root: string;
  command: string;
  build: { watch?: unknown };
  plugins: readonly { name: string }[];
}

/** The little that Vite adds to a Rollup plugin and that is used here. */
interface VitePlugin extends Plugin {
  enforce?: 'pre' | 'post';
  config?(): { worker: { plugins(): VitePlugin[] } };
  configResolved?(config: ResolvedConfig): void;
  configureServer?(server: DevServer): void;
}

/** The plugin for Vite and Vitest: compiles decorators, strips contracts and adds null checks. */
export function proviso(options?: ProvisoOptions): { name: string }[] {
  const settings = parseOptions(options);
  // Vite bundles web workers apart, with none of the page's plugins.
  const workers: VitePlugin = {
    name: 'ts-proviso:workers',
    config: () => ({ worker: { plugins: () => steps(settings) } }),
  };
  let hasWarned = false;
  const hosts: VitePlugin = {
    name: 'ts-proviso:hosts',
    configResolved({ plugins }) {
      const warning = warningOfNuxt(settings, plugins);
      if (warning && !hasWarned) console.warn(warning);
      hasWarned ||= !!warning;
    },
  };
  return [workers, hosts, ...steps(settings)];
}

export default proviso;

/** The plugins that each module passes through, in their order. */
function steps(settings: BuildOptions): VitePlugin[] {
  let root = process.cwd();
  let isCached = false;
  let optionsFor = createOptionsReader();
  const dependents = new Dependents();
  /** By environment, since the client and the server resolve imports under different conditions. */
  const rewriters = new Map<string | undefined, HookRewriter>();
  const rewriterFor = (context: PluginContext & { environment?: { name: string } }): HookRewriter =>
    cached(rewriters, context.environment?.name, () => {
      const rewriter = createRewriter(settings, { root });
      rewriter.startBuild(isCached);
      return new HookRewriter(rewriter, (file, id) => dependents.add(file, id));
    });
  const forget = (): void => {
    for (const { rewriter } of rewriters.values()) rewriter.startBuild(isCached);
    optionsFor = createOptionsReader();
  };

  return [
    {
      name: 'ts-proviso',
      enforce: 'pre',
      configResolved(config) {
        root = config.root;
        isCached = config.command === 'serve' || !!config.build.watch;
        rewriters.clear();
      },
      configureServer(server) {
        dependents.server = server;
      },
      buildStart: forget,
      watchChange(file) {
        forget();
        dependents.invalidate(file);
      },
      transform: {
        order: 'pre',
        handler(code, id) {
          return rewriterFor(this).script(this, code, id);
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
        return rewriterFor(this).other(this, code, id);
      },
    },
    {
      name: 'ts-proviso:other-modules-decorators',
      enforce: 'post',
      transform: (code, id) => (scriptPath(id) ? null : lowerLeftovers(code, compiledPath(id), root)),
    },
  ];
}
