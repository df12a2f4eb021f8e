// ESLint hands over one file at a time, for as long as an editor is open, and never says that another has changed.
import { dirname, resolve } from 'node:path';
import { versionOf } from '../../source/files/disk';
import type { ScannedFile } from '../../source/files/import-graph';
import { isDeclarationFile, isJavaScript, isScript } from '../../source/files/paths';
import { Toolchain } from '../../source/files/toolchain';
import { type FileView, Project } from '../../source/project';
import { cached } from '../../source/syntax/collections';
import { SourceError } from '../../source/syntax/diagnostics';
import { Snapshot } from '../shared/snapshot';
import type { LintContext } from './types';

interface Scanned {
  readonly project: Project;
  readonly file: ScannedFile | undefined;
}

/** A project keeps each text that it is given, and an editor gives one for each keystroke. */
const MAX_REPEATS = 50;

/** What has been read for one working directory. */
class Workspace {
  readonly #linted = new Map<string, ScannedFile | undefined>();
  readonly #tsconfigs = new Map<string, string | undefined>();
  /** What is wrong with the tsconfigs that have been read. One may extend a file that is yet to be generated. */
  readonly #faults = new Set<string>();
  readonly #warnedOf = new Set<string>();
  readonly toolchain: Toolchain;
  #repeats = 0;
  #snapshot: Snapshot;

  constructor(root: string) {
    this.toolchain = new Toolchain({ root, onBrokenTsconfig: (fault) => this.#faults.add(fault) });
    this.#snapshot = this.#startOver();
  }

  /** Scans a file as the editor has it, and what it imports as that is on disk now. */
  scan(path: string, text: string): Scanned {
    if (this.#linted.has(path)) this.#repeats++;
    if (!this.#holdsFor(path, text)) this.#snapshot = this.#startOver();
    const file = this.#snapshot.scan(path, text);
    this.#linted.set(path, file);
    if (file?.reachesLibrary) {
      for (const tsconfig of this.toolchain.tsconfigsFor(path))
        cached(this.#tsconfigs, tsconfig, () => versionOf(tsconfig));
      // ESLint's own config imports the library too.
      if (!isJavaScript(path)) this.#warnOfFaults();
    }
    return { project: this.#snapshot.project, file };
  }

  #warnOfFaults(): void {
    for (const fault of this.#faults) {
      if (!this.#warnedOf.has(fault)) console.warn(`${fault}\nUntil that is mended, its rules may miss mistakes.`);
      this.#warnedOf.add(fault);
    }
  }

  #holdsFor(path: string, text: string): boolean {
    // What a broken tsconfig lacked may be there by the time that a file is linted again.
    if (this.#faults.size > 0 && this.#linted.has(path)) return false;
    // An import that led nowhere the last time may lead to a new file now.
    if (this.#repeats > MAX_REPEATS || this.#linted.get(path)?.reachesUnresolved) return false;
    const isConfiguredAlike = [...this.#tsconfigs].every(([tsconfig, version]) => versionOf(tsconfig) === version);
    return isConfiguredAlike && this.#snapshot.holdsFor(path, text);
  }

  #startOver(): Snapshot {
    this.toolchain.invalidate();
    this.#linted.clear();
    this.#tsconfigs.clear();
    this.#faults.clear();
    this.#repeats = 0;
    return new Snapshot(new Project(this.toolchain, { heirs: true }));
  }
}

const workspaces = new Map<string, Workspace>();
const scannedByText = new WeakMap<object, Scanned>();

/** Has `use` ask its questions about the file that is being linted, unless that cannot have contracts. */
export function readLinted<Result>(context: LintContext, use: (view: FileView) => Result): Result | undefined {
  const { cwd, filename, sourceCode } = context;
  // Text that comes from no file is called `<text>` or `<input>`.
  const path = resolve(cwd, /^<\w+>$/.test(filename) ? 'text.ts' : filename);
  if (!isScript(path) || isDeclarationFile(path)) return undefined;
  const workspace = cached(workspaces, cwd, () => new Workspace(dirname(path)));
  const { project, file } = cached(scannedByText, sourceCode, () => workspace.scan(path, sourceCode.text));
  try {
    return project.read(file, use).result;
  } catch (error) {
    // ESLint's parser has accepted the text, and may know a syntax that TypeScript does not.
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
