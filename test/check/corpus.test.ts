import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ContractViolation } from 'ts-proviso';
import { BUGS } from './corpus/bugs';

const folder = join(__dirname, 'corpus');

/** The violation that the statements raise on a module, if any. A `RangeError` is a class's own way to refuse. */
function violationOf(source: string, statements: string) {
  const exports = {};
  const compiled = ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS });
  new Function('exports', 'require', compiled)(exports, require);
  try {
    new Function(...Object.keys(exports), statements)(...Object.values(exports));
  } catch (error) {
    if (error instanceof ContractViolation) return error;
    if (!(error instanceof RangeError)) throw error;
  }
  return undefined;
}

test('each file has one bug', () => {
  const files = readdirSync(folder).filter((file) => file !== 'bugs.ts');
  expect(BUGS.map(({ name }) => `${name}.ts`).sort()).toEqual(files.sort());
});

test.each(BUGS)('$name: $what', ({ name, mended, planted, witness }) => {
  const source = readFileSync(join(folder, `${name}.ts`), 'utf8');
  const around = source.split(mended);
  expect(around).toHaveLength(2);
  expect(violationOf(source, witness)).toBeUndefined();
  expect(violationOf(around.join(planted), witness)).toMatchObject({ blame: 'callee' });
});
