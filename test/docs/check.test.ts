// `proviso check` prints what the README and docs/check.md say that it does.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, root, scratchProject } from '../samples/support';
import { read } from './pages';

const inProject = scratchProject();

test.each([
  ['README.md', 'account.ts'],
  ['docs/check.md', 'wallet.ts'],
])('%s', (page, name) => {
  const text = read(page);
  const compilerOptions = { target: 'es2022', module: 'nodenext', strict: true, types: [] };
  writeFileSync(inProject('tsconfig.json'), JSON.stringify({ compilerOptions, files: [name] }));
  writeFileSync(inProject(name), /^```ts\n([^]*?)^```/m.exec(text)![1]!);
  const [, shown] = new RegExp(`^\`\`\`\\w+\\n(${name}:[^]*?)^\`\`\``, 'm').exec(text)!;
  expect(node([join(root, 'dist/cli.cjs'), 'check'], { cwd: inProject() })).toMatchObject({ status: 1, stdout: shown });
});
