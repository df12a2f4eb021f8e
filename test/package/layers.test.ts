import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

// A file in src/, what it imports, and whether ESLint refuses that.
const imports = [
  ['tools/source/project.ts', '../rewrite/planner', true],
  ['tools/source/syntax/walk.ts', '../tracing/values', true],
  ['tools/source/tracing/values.ts', '../../docs/markdown', true],
  ['tools/source/contracts/bases.ts', '../project', true],
  ['tools/source/contracts/parts.ts', '../../../clauses/clause', false],
  ['tools/source/contracts/parts.ts', 'typescript', true],
  ['tools/docs/markdown.ts', '../rewrite/options', true],
  ['tools/rewrite/edits/plan.ts', '../strip', true],
  ['tools/rewrite/strip/calls.ts', '../../source/project', false],
  ['tools/plugins/vite/index.ts', '../rollup', true],
  ['tools/plugins/vite/index.ts', '../shared/modules', false],
  ['tools/cli/build.ts', '../plugins/shared/rewriter', true],
  ['tools/cli/build.ts', '../../testing', true],
  ['functions/assert.ts', '../decorators/options', false],
  ['decorators/options.ts', '../functions/assert', true],
  ['guards/valid.ts', '../tools/source/project', true],
  ['weaver/wrap.ts', 'node:util', true],
];

test('ESLint holds imports to the layers', () => {
  // ESLint loads its config with import(), which Jest does not allow.
  const script = `(async () => {
    const eslint = new (require('eslint').ESLint)();
    const verdicts = [];
    for (const [file, specifier] of JSON.parse(process.argv[1])) {
      const [{ messages }] = await eslint.lintText("export * from '" + specifier + "';", { filePath: 'src/' + file });
      verdicts.push([file, specifier, messages.some(({ ruleId }) => ruleId === 'no-restricted-imports')]);
    }
    console.log(JSON.stringify(verdicts));
  })()`;
  const options = { cwd: join(__dirname, '../..'), encoding: 'utf8' } as const;
  expect(JSON.parse(execFileSync(process.execPath, ['-e', script, JSON.stringify(imports)], options))).toEqual(imports);
});
