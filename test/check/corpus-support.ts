import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ContractViolation } from 'ts-proviso';
import type { Bug } from './corpus/bugs';
import { load } from './load';

export const corpus = join(__dirname, 'corpus');

export const mended = ({ name }: Bug) => readFileSync(join(corpus, `${name}.ts`), 'utf8');
export const buggy = (bug: Bug) => mended(bug).split(bug.mended).join(bug.planted);

/** The violation that the statements raise on a module, if any. A `RangeError` is a class's own way to refuse. */
export function violationOf(source: string, statements: string) {
  const exports = load(source);
  try {
    new Function(...Object.keys(exports), statements)(...Object.values(exports));
  } catch (error) {
    if (error instanceof ContractViolation) return error;
    if (!(error instanceof RangeError)) throw error;
  }
  return undefined;
}
