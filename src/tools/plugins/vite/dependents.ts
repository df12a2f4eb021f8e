import { resolve } from 'node:path';
import { cached } from '../../source/syntax/collections';

interface ModuleGraph {
  getModuleById(id: string): object | undefined;
  invalidateModule(module: object): void;
}

/** As much of Vite's dev server as is used here. Before version 6 it has one module graph, and no environments. */
export interface DevServer {
  readonly environments?: Record<string, { moduleGraph: ModuleGraph }>;
  readonly moduleGraph: ModuleGraph;
}

/** When a file changes, the dev server keeps the transformed code of its importers, even if they watch it. */
export class Dependents {
  server: DevServer | undefined;
  readonly #byFile = new Map<string, Set<string>>();

  /** Notes that what became of a module rests on a file. */
  add(file: string, id: string): void {
    if (this.server) cached(this.#byFile, file, () => new Set()).add(id);
  }

  /** Has the server transform anew each module that rests on a file. */
  invalidate(file: string): void {
    const { server } = this;
    if (!server) return;
    const graphs = Object.values(server.environments ?? { only: server }).map((it) => it.moduleGraph);
    for (const id of this.#byFile.get(resolve(file)) ?? []) {
      for (const graph of graphs) {
        const module = graph.getModuleById(id);
        if (module) graph.invalidateModule(module);
      }
    }
  }
}
