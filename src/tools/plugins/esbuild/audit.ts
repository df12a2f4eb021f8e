// In esbuild the first plugin to load a file has it alone, so the finished build is searched for files that got away.
import { resolve } from 'node:path';
import type { Metafile, PartialMessage, Plugin } from 'esbuild';
import type { Rewriter } from '../shared/rewriter';
import { scriptPath } from '../shared/modules';
import { readSource } from '../../source/files/disk';

/** An error for each script that should have been rewritten, and a warning for each other module that may. */
export async function auditInputs(
  { inputs }: Metafile,
  root: string,
  seen: ReadonlySet<string>,
  rewriter: Rewriter,
  plugins: readonly Plugin[] = [],
): Promise<{ errors: PartialMessage[]; warnings: PartialMessage[] }> {
  const missed: string[] = [];
  const warnings: PartialMessage[] = [];
  for (const [input, { imports }] of Object.entries(inputs)) {
    const path = scriptPath(resolve(root, input));
    if (path && seen.has(path)) continue;
    const source = path && readSource(path);
    if (path && source !== undefined) {
      if (!(await rewriter.rewrite(source, path)).isOptional) missed.push(input);
    } else if (imports.some(({ path, original = path }) => original === 'ts-proviso')) {
      warnings.push({ text: notAScript(input) });
    }
  }
  const isAngular = plugins.some(({ name }) => name === 'angular-compiler');
  const errors = isAngular && missed.length > 0 ? [loadedByAngular(missed)] : missed.map(loadedByAnother);
  return { errors: errors.map((text) => ({ text })), warnings };
}

function loadedByAngular(inputs: readonly string[]): string {
  return (
    `Angular's compiler reads its files before any plugin can, so contracts were not rewritten in ${inputs.join(', ')}. ` +
    `Remove this plugin. To switch the checks off, add "define": { "process.env.PROVISO_LEVEL": "'off'" } to the ` +
    'build options in angular.json. To strip contracts, keep them in a library that is built with proviso build --strip.'
  );
}

function loadedByAnother(input: string): string {
  return `${input}: another plugin loaded this file, so its contracts were not rewritten. Put proviso() first in plugins.`;
}

function notAScript(input: string): string {
  return `${input} imports ts-proviso but is not a script file, so any contracts in it stay as written. Move them to a .ts or .js file.`;
}
