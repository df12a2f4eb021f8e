import { type ImportGraph, type ScannedFile, spread } from '../files/import-graph';
import { exportsContracts } from './marks';
import type { Reader } from './reader';

/** Finds the files that pass contracts on, from the library upwards, so that no file beyond them need be parsed. */
export class Providers {
  readonly #providers = new Set<ScannedFile>();
  #examined = 0;

  constructor(readonly graph: ImportGraph) {}

  /** Whether a file imports the library, or a file that passes it on. */
  serve(reader: Reader, file: ScannedFile): boolean {
    const isServed = (it: ScannedFile): boolean =>
      it.imports('library') || it.neighbours().some((neighbour) => this.#providers.has(neighbour));
    const added = this.graph.crawled.slice(this.#examined);
    this.#examined += added.length;
    for (const provider of spread(added, isServed, (it) => exportsContracts(reader, it))) this.#providers.add(provider);
    return isServed(file);
  }
}
