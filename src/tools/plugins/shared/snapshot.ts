import { versionOf } from '../../source/files/disk';
import type { ScannedFile } from '../../source/files/import-graph';
import type { Project } from '../../source/project';

/** Files follow each other more closely than this within a build, unless the machine is busy. */
const PAUSE_BETWEEN_BUILDS_MS = 100;

/** A project that finds out by itself when it is out of date. Neither a transformer nor a lint rule is told when a file changes. */
export class Snapshot {
  readonly #versions = new Map<string, string | undefined>();
  readonly #scanned = new Set<string>();
  #lastUsed = Date.now();

  constructor(readonly project: Project) {}

  /** Whether what was read from disk still holds. The disk is consulted only at a sign of a new build. */
  holdsFor(path: string, text: string): boolean {
    const changed = (this.project.graph.files.get(path)?.text ?? text) !== text;
    if (!changed && !this.#scanned.has(path) && Date.now() - this.#lastUsed < PAUSE_BETWEEN_BUILDS_MS) return true;
    this.#scanned.clear();
    return [...this.#versions].every(([file, version]) => versionOf(file) === version);
  }

  /** Scans a file of the project, and notes the state of each file that this had to read. */
  scan(path: string, text: string): ScannedFile | undefined {
    const scanned = this.project.scan(path, text);
    const { files } = this.project.graph;
    if (files.size > this.#versions.size) {
      for (const file of files.keys()) if (!this.#versions.has(file)) this.#versions.set(file, versionOf(file));
    }
    this.#scanned.add(path);
    this.#lastUsed = Date.now();
    return scanned;
  }
}
