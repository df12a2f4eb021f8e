import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { configText } from '../bundlers/setups.mjs';
import { attempt, checkout, node, run, tarball, tool } from '../support.mjs';
import { freshFolder, npmInstall } from './fresh-project.mjs';

const readme = readFileSync(join(checkout, 'README.md'), 'utf8');
const [, example, expected] = readme.match(/^```ts\n(.*?)^```\n.*?^```text\n(.*?)^```/ms);

/** A git repository of the checkout's files as they are now, committed or not. */
function snapshot(context) {
  const cwd = freshFolder(context);
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: checkout });
  for (const file of files.split('\0').filter((file) => file && existsSync(join(checkout, file)))) {
    cpSync(join(checkout, file), join(cwd, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  run('git', ['init', '-q'], { cwd });
  run('git', ['add', '.'], { cwd });
  run('git', [...identity, 'commit', '-q', '-m', 'Snapshot'], { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

for (const [name, source] of Object.entries({ 'npm pack': () => tarball, 'a git URL': snapshot })) {
  test(`installed from ${name}, the package runs the README's first example`, (context) => {
    const cwd = freshFolder(context, {
      'package.json': { private: true },
      'tsconfig.json': configText('tsconfig.json'),
      'src/main.ts': example,
    });
    npmInstall(cwd, source(context));
    node([tool('typescript-7/bin/tsc')], { cwd });

    // A stack frame names a place, which differs from the README's.
    const { output } = attempt(process.execPath, ['dist/main.js'], { cwd });
    const report = expected.replace(/^\s+at .*\n/gm, '');
    assert.match(report, /Violation/);
    assert.ok(output.includes(report), output);
  });
}
