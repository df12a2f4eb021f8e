import { existsSync, rmSync } from 'node:fs';
import type TS from 'typescript';
import { loadCompiler } from '../../source/syntax/compiler';

const NEVER_RUN =
  "ts-proviso: this build's contracts were not rewritten, because Nest runs plugins only under its tsc and webpack " +
  'builders. Build with --builder tsc, or use the rspack builder with ts-proviso/rspack in place of this plugin.';

/** Fails a build that must rewrite its files, where Nest would write or keep some without asking the plugin. */
export class BuildAudit {
  #hasEmitted = false;

  constructor() {
    process.once('exit', (code) => {
      if (this.#hasEmitted || code !== 0) return;
      console.error(NEVER_RUN);
      process.exitCode = 1;
    });
  }

  /** Notes that Nest is about to emit a program with the plugin. A watcher does so many times. */
  startEmit(program: TS.Program | undefined): void {
    if (this.#hasEmitted) return;
    this.#hasEmitted = true;
    const record = program && loadCompiler('.').getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
    if (!record) return;
    // An incremental build emits only the files that have changed since its record, whatever made their output.
    process.once('exit', () => rmSync(record, { force: true }));
    if (!existsSync(record)) return;
    throw new Error(
      `ts-proviso: this build would keep the output of an earlier one, contracts and all, because of ${record}. ` +
        'Set "deleteOutDir": true in nest-cli.json, or build again now that the file is deleted.',
    );
  }
}
