import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run, tool, writeFiles } from '../support.mjs';

/** A folder that sees none of the shared tools, removed when the test ends. */
export function freshFolder(context, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ts-proviso-fresh-'));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return writeFiles(folder, files);
}

/** `name@version` of a pinned tool, under its real name. */
export function pinned(folder) {
  const { name, version } = JSON.parse(readFileSync(tool(`${folder}/package.json`), 'utf8'));
  return `${name}@${version}`;
}

export function npmInstall(cwd, ...packages) {
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], { cwd });
}
