import { readFileSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import byDefault, { transformer } from 'ts-proviso/transformer';
import { modes, normalized, writeProject } from './harness';

const SOURCE = `import { contracted, requires } from 'ts-proviso';
import { limit, scale, Shape } from './lib';
@contracted
export class A {
  @requires((x) => x < limit)
  m(x: number, _: Shape) { throw new Error(scale(x)); }
}`;
const TWIN = `import { scale } from './lib'; export class A { m(x, _) { throw new Error(scale(x)); } }`;

const transpile = (code, before: any[], options = {}, fileName?) =>
  ts.transpileModule(code, {
    fileName,
    compilerOptions: { target: ts.ScriptTarget.ES2022, ...options },
    transformers: { before },
  });

test('is both the default export and a named one, and checks its options at once', () => {
  expect(byDefault).toBe(transformer);
  expect(() => transformer({ stirp: true } as any)).toThrow("unknown option 'stirp'");
});

describe.each(modes)('under transpileModule with %s decorators', (_, config) => {
  test.each(['CommonJS', 'ESNext', 'Preserve'])('it writes the twin as %s', (kind) => {
    const options = { ...config, module: ts.ModuleKind[kind] };
    const { outputText } = transpile(SOURCE, [transformer({ strip: true })], options);
    expect(normalized(outputText)).toBe(normalized(transpile(TWIN, [], options).outputText));
  });
});

test('keeps source maps right', () => {
  const { outputText, sourceMapText } = transpile(SOURCE, [transformer({ strip: true })], { sourceMap: true });
  const lines = outputText.split('\n');
  const line = lines.findIndex((text) => text.includes('new Error'));
  const entry = new SourceMap(JSON.parse(sourceMapText!)).findEntry(line, lines[line].indexOf('new Error'));
  expect(entry).toMatchObject({ originalLine: 5, originalColumn: 33 });
});

test('keeps the work of a transformer that ran before it', () => {
  const renaming = (context) => (source) => {
    const visit = (node) =>
      ts.isIdentifier(node) && node.text === 'Error'
        ? ts.factory.createIdentifier('Oops')
        : ts.visitEachChild(node, visit, context);
    return visit(source);
  };
  const { outputText } = transpile(SOURCE, [renaming, transformer({ strip: true })]);
  expect(normalized(outputText)).toBe(normalized(transpile(TWIN.replace('Error', 'Oops'), []).outputText));
});

test('sees a change to another file when a watcher compiles a file again', () => {
  const root = writeProject({
    'main.ts': `import { assert } from 'ts-proviso'; import { options } from './options'; assert(1, options);`,
    'options.ts': 'export const options = {};',
  });
  const before = [transformer({ strip: true })];
  const compile = () =>
    transpile(readFileSync(join(root, 'main.ts'), 'utf8'), before, {}, join(root, 'main.ts')).outputText;
  expect(compile()).not.toContain('assert');
  writeFileSync(join(root, 'options.ts'), 'export const options = { always: true };');
  expect(compile()).toMatch(/assert\(.*1, options/);
});
