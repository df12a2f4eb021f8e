// Lints the examples of docs/mistakes.md with the config that the page gives, as its reader would.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { node, root, scratchProject } from '../samples/support';
import { read } from './pages';

const page = read('docs/mistakes.md');
const fixture = read('test/docs/fixtures/mistakes.ts');
const blockOf = (language: string) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(page)![1];
const inProject = scratchProject();
const run = (script: string, ...args: string[]) => node([join(root, script), ...args], { cwd: inProject() });

beforeAll(() => {
  const compilerOptions = { target: 'es2022', module: 'preserve', strict: true, skipLibCheck: true, types: [] };
  const files = {
    'mistakes.ts': fixture,
    'eslint.config.mjs': blockOf('js'),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'node_modules/typeorm/index.d.ts': 'export declare const Entity: any;',
    'node_modules/ts-mixer/index.d.ts': 'export declare const Mixin: any;',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(inProject(name)), { recursive: true });
    writeFileSync(inProject(name), text);
  }
});

test('the compiler has nothing against the examples', () => {
  expect(run('node_modules/typescript/bin/tsc', '--noEmit')).toMatchObject({ status: 0, stdout: '' });
});

test('ESLint reports the marked lines, each under the rule of its section, and no others', () => {
  const sections = page.split(/^### /m).slice(1);
  const marked = sections.flatMap((section) =>
    section.match(/^.*\/\/ Mistake$/gm)!.map((line) => [`proviso/${/`(.*?)`/.exec(section)![1]}`, line]),
  );
  const [{ messages }] = JSON.parse(run('node_modules/eslint/bin/eslint.js', '-f', 'json', 'mistakes.ts').stdout);
  expect(messages.map(({ ruleId, line }) => [ruleId, fixture.split('\n')[line - 1]])).toEqual(marked);
});

test('the command prints what the page shows', () => {
  expect(run('dist/cli.cjs', 'check')).toMatchObject({ status: 1, stdout: expect.stringContaining(blockOf('text')) });
});
