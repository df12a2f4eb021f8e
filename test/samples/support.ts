import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(__dirname, '..', '..');

/** Runs Node with no settings but those given. */
export function node(args: string[], { cwd = root, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('PROVISO_'));
  return spawnSync(process.execPath, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    encoding: 'utf8',
  });
}

/** A folder that lasts for one test file, in which the built package and the checkout's tools can be imported. */
export function scratchProject() {
  let outer: string;
  beforeAll(() => {
    outer = realpathSync(mkdtempSync(join(tmpdir(), 'ts-proviso-')));
    symlinkSync(join(root, 'node_modules'), join(outer, 'node_modules'), 'junction');
    mkdirSync(join(outer, 'project', 'node_modules'), { recursive: true });
    symlinkSync(root, join(outer, 'project', 'node_modules', 'ts-proviso'), 'junction');
  });
  afterAll(() => rmSync(outer, { recursive: true }));
  return (...path: string[]) => join(outer, 'project', ...path);
}
