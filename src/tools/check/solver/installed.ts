import { createRequire } from 'node:module';
import { resolve } from 'node:path';

export const INSTALL_COMMAND = 'npm install --save-dev z3-solver';

/** The path of z3-solver, as it is found from the first of some folders that has it. */
export function findZ3(folders: readonly string[]): string | undefined {
  for (const folder of folders) {
    try {
      return createRequire(resolve(folder, 'package.json')).resolve('z3-solver');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  return undefined;
}
