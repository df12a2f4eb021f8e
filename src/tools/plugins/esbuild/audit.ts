// In esbuild the first plugin to load a file has it alone, so the finished build is searched for files that got away.
import { resolve } from 'node:path';
import type { Metafile, PartialMessage } from 'esbuild';
import type { Rewriter } from '../shared/rewriter';
import { scriptPath } from '../shared/modules';
import { readSource } from '../../source/files/disk';

/** An error for each script that should have been rewritten, and a warning for each other module that may. */
export async function auditInputs(
  { inputs }: Metafile,
  root: string,
  seen: ReadonlySet<string>,
  rewriter: Rewriter,
): Promise<{ errors: PartialMessage[]; warnings: PartialMessage[] }> {
  const errors: PartialMessage[] = [];
  const warnings: PartialMessage[] = [];
  for (const [input, { imports }] of Object.entries(inputs)) {
    const path = scriptPath(resolve(root, input));
    if (path && seen.has(path)) continue;
    const source = path && readSource(path);
    if (path && source !== undefined) {
      if (!(await rewriter.rewrite(source, path)).isOptional) errors.push({ text: loadedByAnother(input) });
    } else if (imports.some(({ path, original = path }) => original === 'ts-proviso')) {
      warnings.push({ text: notAScript(input) });
    }
  }
  return { errors, warnings };
}

function loadedByAnother(input: string): string {
  return `${input}: another plugin loaded this file, so its contracts were not rewritten. Put proviso() first in plugins.`;
}

function notAScript(input: string): string {
  return `${input} imports ts-proviso but is not a script file, so any contracts in it stay as written. Move them to a .ts or .js file.`;
}
