import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { parser } from 'typescript-eslint';
import proviso from 'ts-proviso/eslint';
import { applyEdits, checkout, projectWith } from '../check/cases';

const base = (condition: string) => `import { contracted, requires } from 'ts-proviso';
@contracted export class Base { @requires((n) => ${condition}) take(n: number) {} }`;
const SUB = `import { requires } from 'ts-proviso';
import { Base } from './base';
export class Sub extends Base {
  @requires((n) => n <= 100)
  override take(n: number) {
    console.log(n);
  }
}
`;

function linterOf(files: Record<string, string>, parserOptions = {}) {
  const root = projectWith(files);
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.ts'], languageOptions: { parser, parserOptions: { tsconfigRootDir: root, ...parserOptions } } },
      proviso.configs.recommended,
    ],
  });
  const lint = async (text: string, name = 'sub.ts') => (await eslint.lintText(text, { filePath: name }))[0].messages;
  return { root, eslint, lint };
}

const suggested = (text: string, { fix: { range, ...edit } }) =>
  applyEdits(text, [{ start: range[0], end: range[1], text: edit.text }]);

test.each([
  ['without', {}],
  ['with', { project: true }],
])('a mistake has its exact range, %s type information', async (_, parserOptions) => {
  const effect = `import { requires } from 'ts-proviso';\nexport class A { @requires((xs) => xs.sort()[0] === 1) f(xs: number[]) {} }`;
  const { eslint } = linterOf(
    { 'base.ts': base('n > 0'), 'sub.ts': SUB, 'effect.ts': effect, 'plain.js': 'export {};' },
    parserOptions,
  );
  const results = await eslint.lintFiles(['base.ts', 'effect.ts', 'plain.js', 'sub.ts']);
  expect(results.map(({ messages }) => messages)).toMatchObject([
    [],
    [{ ruleId: 'proviso/side-effect', line: 2, column: 36, endLine: 2, endColumn: 45 }],
    [],
    [
      {
        ruleId: 'proviso/tightened-precondition',
        severity: 2,
        line: 4,
        column: 3,
        endLine: 4,
        endColumn: 29,
        message: expect.stringContaining('n = 101'),
      },
    ],
  ]);
});

test.each([
  ['LF', SUB],
  ['CRLF', SUB.replaceAll('\n', '\r\n')],
])('each suggestion takes the report away, with %s', async (ends, text) => {
  const { lint } = linterOf({ 'base.ts': base('n > 0') });
  const [{ suggestions }] = await lint(text);
  const fixed = suggestions!.map((it) => suggested(text, it));
  expect(suggestions!.map(({ desc }) => desc)).toEqual([
    'Check it in the body, with assert.',
    'Say that this is meant.',
  ]);
  expect(fixed[0]).toMatch(
    /import \{ assert, requires \}[^]*\{\s+override take\(n: number\) \{\s+assert\(n <= 100\);\s+console/,
  );
  for (const result of fixed) {
    expect(await lint(result)).toEqual([]);
    expect(/(?<!\r)\n/.test(result)).toBe(ends === 'LF');
  }
});

test('ranges are right after a byte-order mark and an emoji', async () => {
  const text = `\uFEFFimport { requires } from 'ts-proviso'; /* 🙂 */ requires(() => true);`;
  const column = text.indexOf('requires(');
  expect(await linterOf({}).lint(text)).toMatchObject([{ line: 1, column, endColumn: column + 20 }]);
});

test('the text in the editor counts, and not the one on disk, also for types', async () => {
  const { lint } = linterOf({ 'base.ts': base('n > 0'), 'sub.ts': SUB });
  expect(await lint(SUB.replace('n <= 100', 'n >= 0'))).toEqual([]);
  expect(await lint(SUB)).toHaveLength(1);
  const adding = (type: string) =>
    `import { assert } from 'ts-proviso'; export function f(x: ${type}) { assert(x.add(1)); return x; }`;
  expect(await lint(adding('Set<number>'))).toHaveLength(1);
  expect(await lint(adding('{ add(n: number): unknown }'))).toEqual([]);
});

test('a base class in another file is seen as it is now: new, changed or changed back', async () => {
  const { root, lint } = linterOf({ 'sub.ts': SUB });
  const afterSaving = async (text: string) => (writeFileSync(join(root, 'base.ts'), text), (await lint(SUB)).length);
  expect(await lint(SUB)).toEqual([]);
  expect(await afterSaving(base('n > 0'))).toBe(1);
  expect(await afterSaving(base('n <= 10'))).toBe(0);
  expect(await afterSaving(base('n > 0'))).toBe(1);
});

test('a changed tsconfig is read again', async () => {
  const text = `import { invariant } from 'ts-proviso'; class A { @invariant(() => true) n = 1; } class B extends A { f() {} }`;
  const { root, lint } = linterOf({ 'sub.ts': text });
  expect(await lint(text)).toEqual([]);
  writeFileSync(join(root, 'tsconfig.json'), '{ "compilerOptions": { "experimentalDecorators": true } }');
  expect(await lint(text)).toMatchObject([{ ruleId: 'proviso/missing-class-decorator' }]);
});

describe.each([
  ['extends a file that is not yet generated', '{ "extends": "./generated/tsconfig.json" }', /generated/],
  ['extends a package that is not installed', '{ "extends": "@tsconfig/absent" }', /absent/],
  ['is half written', '{ "compilerOptions": { ', /expected/],
])('where the tsconfig %s', (_, tsconfig, fault) => {
  let warn: jest.SpyInstance;
  beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation()));
  afterEach(() => warn.mockRestore());

  function linterWith(files: Record<string, string>) {
    const linter = linterOf(files);
    writeFileSync(join(linter.root, 'tsconfig.json'), tsconfig);
    return linter;
  }

  test('a file without contracts is linted as if there were no plugin', async () => {
    const { lint } = linterWith({ 'b.ts': 'export const b = 1;' });
    expect(await lint(`import { b } from './b'; export const a = b;`)).toEqual([]);
    expect(await lint(`export { default } from 'ts-proviso/eslint';`, 'eslint.config.mjs')).toEqual([]);
    expect(warn).not.toHaveBeenCalled();
  });

  test('mistakes are still found, with one warning', async () => {
    const { lint } = linterWith({ 'base.ts': base('n > 0') });
    expect([await lint(SUB), await lint(`${SUB}\n`)]).toMatchObject([[{ line: 4 }], [{ line: 4 }]]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(fault)]]);
  });
});

test('a tsconfig is read again once the file that it extends is there', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  const text = `import { invariant } from 'ts-proviso'; class A { @invariant(() => true) n = 1; } class B extends A { f() {} }`;
  const { root, lint } = linterOf({ 'sub.ts': text });
  writeFileSync(join(root, 'tsconfig.json'), '{ "extends": "./generated" }');
  expect(await lint(text)).toEqual([]);
  writeFileSync(join(root, 'generated.json'), '{ "compilerOptions": { "experimentalDecorators": true } }');
  expect(await lint(text)).toMatchObject([{ ruleId: 'proviso/missing-class-decorator' }]);
  warn.mockRestore();
});

test("the built plugin fits ESLint's types", () => {
  const config = `import type { ESLint, Linter } from ${JSON.stringify(join(checkout, 'node_modules/eslint/lib/types/index.js'))};
    import proviso from 'ts-proviso/eslint';
    export const plugin: ESLint.Plugin = proviso;
    export const config: Linter.Config[] = [proviso.configs.recommended];`;
  const file = join(projectWith({ 'config.mts': config }), 'config.mts');
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ['lib.es2022.d.ts'],
  });
  expect(
    ts.formatDiagnostics(program.getSemanticDiagnostics(program.getSourceFile(file)), ts.createCompilerHost({})),
  ).toBe('');
});

test('the manual has a section for each rule', () => {
  const page = readFileSync(join(checkout, 'docs/mistakes.md'), 'utf8');
  expect([...page.matchAll(/^### `(.*)`$/gm)].map(([, name]) => name)).toEqual(Object.keys(proviso.rules));
});
