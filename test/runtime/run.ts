import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const programPath = (name: string) => join(__dirname, 'programs', name);

interface Options {
  env?: Record<string, string>;
  flags?: string[];
  args?: string[];
}

/** Runs one of the programs against the built package, with no variable but those given. */
export function attempt(name: string, { env = {}, flags = [], args = [] }: Options = {}) {
  return spawnSync(process.execPath, [...flags, programPath(name), ...args], { env, encoding: 'utf8' });
}

/** The JSON that a program prints. */
export function report(name: string, options?: Options) {
  const { status, stdout, stderr } = attempt(name, options);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
