// Checks the fixtures against the built declarations. `tsc -p` on either tsconfig here does the same.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const fixtures = readdirSync(join(__dirname, 'fixtures'));

describe.each([
  ['standard', 'tsconfig.json', '.legacy.'],
  ['legacy', 'tsconfig.legacy.json', '.standard.'],
])('with %s decorators', (_, tsconfig, otherMode) => {
  const host = ts.createCompilerHost({});
  let program: ts.Program;

  beforeAll(() => {
    const { config } = ts.readConfigFile(join(__dirname, tsconfig), ts.sys.readFile);
    const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, __dirname);
    program = ts.createProgram({ rootNames: fileNames, options, configFileParsingDiagnostics: errors });
  });

  test.each(fixtures.filter((name) => !name.includes(otherMode)))('%s is inferred and refused as it says', (name) => {
    const file = program.getSourceFile(join(__dirname, 'fixtures', name));
    expect(file).toBeDefined();
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, file), host)).toBe('');
  });
});
