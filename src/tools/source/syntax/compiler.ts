import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type TS from 'typescript';

/** TypeScript's classic compiler API. It is passed around, never imported, because it is the user's copy. */
export type Compiler = typeof TS;

/** The project has no compiler with that API. */
export class MissingCompilerError extends Error {}

/** Loads the compiler that the project at `root` has installed, or throws the command that installs one. */
export function loadCompiler(root: string): Compiler {
  const found: string[] = [];
  for (const name of ['typescript', '@typescript/typescript6']) {
    // The working directory serves a project whose sources lie outside the folder that holds its node_modules.
    for (const directory of new Set([resolve(root), process.cwd()])) {
      const load = createRequire(resolve(directory, 'package.json'));
      const version = installedVersion(load, name);
      if (version === undefined) continue;
      if (hasClassicApi(version)) return load(name) as Compiler;
      found.push(`${name} ${version}`);
      break;
    }
  }
  // Other tools, such as typescript-eslint, want that API under the name `typescript`. A second name keeps the newer `tsc`.
  const newer = /^typescript ([7-9]|\d\d)\./.exec(found[0] ?? '')?.[1];
  const packages = newer
    ? `typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@${newer}`
    : '@typescript/typescript6';
  throw new MissingCompilerError(
    `ts-proviso needs the compiler API of TypeScript 5.4 to 6, and found ${found.join(' and ') || 'no TypeScript'} ` +
      `from ${resolve(root)}. Install it beside your compiler: npm install --save-dev ${packages}`,
  );
}

function installedVersion(load: NodeJS.Require, name: string): string | undefined {
  try {
    return (load(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

function hasClassicApi(version: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major === 6 || (major === 5 && minor >= 4);
}
