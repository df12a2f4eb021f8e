import { join } from 'node:path';
import ts from 'typescript';

test('the arbitraries are typed against the parameters', () => {
  const file = join(__dirname, 'types.check.ts');
  const program = ts.createProgram([file], {
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.Preserve,
    strict: true,
    types: [],
    paths: { 'ts-proviso/testing': [join(__dirname, '../../src/testing/index.ts')] },
  });
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe('');
});
