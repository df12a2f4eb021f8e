import assert from 'node:assert/strict';
import { on } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { spawn } from 'node:child_process';
import projects from '../../tools/plugins/projects.cjs';
import { node, tool, writeFiles } from '../support.mjs';
import { prepare, setups } from './setups.mjs';

const watchWebpack = `import webpack from 'webpack';
import config from './webpack.config.mjs';
webpack({ ...config, mode: 'development' }).watch({}, (error, stats) => console.error(error ?? stats.toString('errors-only'), 'created dist'));`;

const watchers = {
  Rollup: [tool('rollup/dist/bin/rollup'), '-c', '--watch'],
  webpack: ['--input-type=module', '-e', watchWebpack],
};

const edits = {
  'an edited file': [
    { 'src/main.ts': projects.halving() },
    { 'src/main.ts': projects.halving().replace('halve(3)', 'halve(5)') },
    ['1.5\n', '2.5\n'],
  ],
  'the files that rest on an edited file': [projects.heir, projects.basePays, ['-1\n', 'refused\n']],
};

for (const [name, args] of Object.entries(watchers)) {
  for (const [what, [files, edited, expected]] of Object.entries(edits)) {
    test(`${name} strips ${what} again in watch mode`, { timeout: 300_000 }, async (context) => {
      const { cwd } = prepare(setups[name], files);
      const env = { ...process.env, PROVISO_STRIP: '1', NO_COLOR: '1' };
      const watcher = spawn(process.execPath, args, { cwd, env, stdio: ['pipe', 'ignore', 'pipe'] });
      context.after(() => watcher.kill());

      // A watcher may build more than once for one edit, so the test waits for the build that shows it.
      const printed = [];
      for await (const [chunk] of on(watcher.stderr, 'data', { signal: context.signal })) {
        assert.doesNotMatch(String(chunk), /error/i);
        if (!String(chunk).includes('created dist')) continue;
        const result = node([join(cwd, 'dist/main.js')]);
        if (printed.includes(result)) continue;
        if (printed.push(result) === 2) break;
        writeFiles(cwd, edited);
      }
      assert.deepEqual(printed, expected);
    });
  }
}
