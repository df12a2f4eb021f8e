import ts from 'typescript';
import { proseOf, read } from './pages';

test.each(['src/index.ts', 'src/guards/index.ts'])('docs/api.md names every export of %s', (entry) => {
  const names = ts
    .createSourceFile(entry, read(entry), ts.ScriptTarget.Latest)
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause as ts.NamedExports).elements.map(({ name }) => name.text));
  const page = proseOf('docs/api.md');
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(page))).toEqual([]);
});
