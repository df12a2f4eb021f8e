import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const { tsconfig } = require('./projects.cjs');

const checkout = join(__dirname, '../../..');
const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function writeFiles(root: string, files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** A project in a temporary folder, with a tsconfig.json and a link to the built package. */
export function createProject(files: Record<string, string>, compilerOptions = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ts-proviso-plugin-')));
  folders.push(root);
  writeFiles(root, { 'tsconfig.json': tsconfig(compilerOptions), ...files });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(checkout, join(root, 'node_modules/ts-proviso'), 'junction');
  symlinkSync(join(checkout, 'node_modules/tslib'), join(root, 'node_modules/tslib'), 'junction');
  return root;
}

/** Runs a project's bundle and gives what it printed. */
export function runBundle(root: string) {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  return execFileSync(process.execPath, ['--enable-source-maps', 'dist/main.js'], { cwd: root, env, encoding: 'utf8' });
}
