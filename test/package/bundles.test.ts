// A user's bundle holds only what it names.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { transformer } from 'ts-proviso/transformer';

const root = join(__dirname, '../..');

function bundle(contents: string, { minify = false } = {}): string {
  const { outputFiles } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: root },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    bundle: true,
    format: 'esm',
    minify,
    write: false,
  });
  return outputFiles[0]!.text;
}

const printedBy = (code: string) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' }));

const namesIn = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, name]) => name!);

/** The functions and classes that a folder of the source exports, and that are in a bundle. */
function partsOf(folder: string, code: string): string[] {
  const directory = join(root, 'src', folder);
  const source = readdirSync(directory).map((file) => readFileSync(join(directory, file), 'utf8'));
  const exported = namesIn(source.join('\n'), /^export (?:function|class) (\w+)/gm);
  return namesIn(code, /^(?:function|var) (\w+)/gm).filter((name) => exported.includes(name));
}

const hasReflectMetadata = (code: string) => code.includes('node_modules/reflect-metadata/');

const validating = (classDecorator = '') => `
  import { contracted, rule, validate } from 'ts-proviso';
  import { integer, positive } from 'ts-proviso/guards';
  ${classDecorator} class Line { @rule(positive) @rule(integer) qty = 1; }
  console.log(JSON.stringify(validate(Object.assign(new Line(), { qty: -1 }))));`;

describe('a program that only validates', () => {
  test('holds neither the weaver nor reflect-metadata', () => {
    const code = bundle(validating());
    expect(partsOf('weaver', code)).toEqual([]);
    expect(hasReflectMetadata(code)).toBe(false);
  });

  test('gets both with a class decorator', () => {
    const code = bundle(validating('@contracted'));
    expect(partsOf('weaver', code)).toEqual(expect.arrayContaining(['Dispatcher', 'interpret', 'unroll']));
    expect(hasReflectMetadata(code)).toBe(true);
  });

  test('works in 10 KB, minified and gzipped', () => {
    const code = bundle(validating(), { minify: true });
    expect(printedBy(code)).toEqual([{ path: 'qty', message: 'qty must be positive' }]);
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(10 * 1024);
  });
});

test.each([`export { between, positive } from 'ts-proviso/guards';`, `export { configure } from 'ts-proviso';`])(
  '%s brings no tokenizer, weaver or reflect-metadata',
  (program) => {
    const code = bundle(program);
    expect([...partsOf('engine', code), ...partsOf('weaver', code)]).toEqual([]);
    expect(hasReflectMetadata(code)).toBe(false);
  },
);

describe('an inlined precondition brings only what it needs', () => {
  const OPTIONAL = ['render', 'showNotedParts', 'differencesAmong', 'inlinedAbove', 'checkedPatch', 'tokensOf'];

  test.each([
    ['', '(n) => n > 0, { redact: true }', []],
    ['', '(n) => n > 0', ['render']],
    ['', '(n) => n.size > 0', ['render', 'showNotedParts', 'differencesAmong']],
    ['extends Base', '(n) => n > 0', ['render', 'inlinedAbove']],
  ])('class Till %s with @requires(%s)', (heritage, clause, expected) => {
    const source = `import { requires } from 'ts-proviso';
      class Base {}
      class Till ${heritage} { @requires(${clause}) add(n) {} }
      try { new Till().add(0); } catch (error) { console.log(JSON.stringify(error.target)); }`;
    const { outputText } = ts.transpileModule(source, {
      fileName: join(__dirname, 'till.ts'),
      compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext },
      transformers: { before: [transformer({ strip: true, keep: 'requires', inline: true })] },
    });
    const code = bundle(outputText);
    expect(printedBy(code)).toBe('Till.add');
    expect(OPTIONAL.filter((name) => code.includes(`function ${name}(`))).toEqual(expected);
    expect(partsOf('weaver', code)).not.toContain('interpret');
    expect(hasReflectMetadata(code)).toBe(false);
  });
});
