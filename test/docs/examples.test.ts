// Each `ts` block of the docs is a program. It must type-check, and print the `text` block that follows it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { node, root, scratchProject } from '../samples/support';
import { examples } from './pages';

const FRAME = /^ +at .*\n?/gm;
const inProject = scratchProject();

/** A page may leave the stack out. Where it shows a frame, all but the file's name must be right. */
function comparable(output: string, showsFrames: boolean) {
  return output.replace(FRAME, (frame) => (showsFrames ? frame.replace(/[^ (]+(?=:\d+:\d+)/, 'file') : '')).trimEnd();
}

describe.each(['standard', 'legacy'])('with %s decorators', (mode) => {
  const fileOf = (place: string, extension: string) => inProject(mode, place.replace(/\W/g, '-') + extension);
  let program: ts.Program;

  beforeAll(() => {
    mkdirSync(inProject(mode));
    for (const { place, code } of examples) writeFileSync(fileOf(place, '.mts'), code);
    program = ts.createProgram(
      examples.map(({ place }) => fileOf(place, '.mts')),
      {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.NodeNext,
        experimentalDecorators: mode === 'legacy',
        strict: true,
        skipLibCheck: true,
        inlineSourceMap: true,
        types: ['node'],
        typeRoots: [join(root, 'node_modules', '@types')],
      },
    );
  });

  test.each(examples.map((example) => [example.place, example.output]))('%s', (place, output) => {
    const source = program.getSourceFile(fileOf(place!, '.mts'))!;
    const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe('');

    program.emit(source);
    const flags = ['--enable-source-maps', '--require', join(__dirname, 'print-uncaught.cjs')];
    const { status, stdout, stderr } = node([...flags, fileOf(place!, '.mjs')]);
    expect(stderr).toBe('');
    if (output === undefined) {
      expect({ status, stdout }).toEqual({ status: 0, stdout });
    } else {
      const showsFrames = output.search(FRAME) >= 0;
      expect(comparable(stdout, showsFrames)).toBe(comparable(output, showsFrames));
    }
  });
});
