import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pinned } from '../install/fresh-project.mjs';
import { checkout, tarball } from '../support.mjs';
import { bankFiles, bankReports, TRACE_OF_LIBRARY } from './bank.mjs';
import { openPage } from './pages.mjs';
import { Starter, stripping } from './starter.mjs';

const LOOPBACK = '--host 127.0.0.1 --port PORT --strictPort';
const INSTALL = 'npm install --save-dev typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7';

test("Vite's template, which has TypeScript 7", async (context) => {
  const vite = new Starter('vite');
  vite.reset(bankFiles({ extension: '.ts' }));
  const shown = async (context, command) =>
    (await openPage(context, await vite.serve(context, `${command} ${LOOPBACK}`))).json('#app');

  await context.test('is told what to install, as the Vite section of the manual tells it', () => {
    assert.ok(vite.fail('vite build').includes(INSTALL));
    const [section] = /^## Vite\n[^]*?(?=^## )/m.exec(readFileSync(join(checkout, 'docs/setup.md'), 'utf8'));
    assert.ok(section.includes(INSTALL));
  });

  // This leaves node_modules at odds with the lock file, so the next run installs it anew.
  vite.remove('node_modules/.lock');
  const packages = [
    `typescript@npm:${pinned('@typescript/typescript6')}`,
    `@typescript/native@npm:${pinned('typescript-7')}`,
  ];
  vite.npm('install', '--save-dev', tarball, ...packages);

  await context.test('then checks in the dev server', async (context) => {
    assert.deepEqual(await shown(context, 'vite'), bankReports.checked);
  });

  await context.test('type-checks with version 7, and builds with checks', async (context) => {
    assert.match(vite.run('tsc --version'), /^Version 7\./);
    vite.run('tsc');
    vite.run('vite build');
    assert.deepEqual(await shown(context, 'vite preview'), bankReports.checked);
  });

  await context.test('strips', async (context) => {
    vite.run('vite build', stripping);
    assert.deepEqual(await shown(context, 'vite preview'), bankReports.stripped);
    assert.doesNotMatch(vite.scriptsIn('dist'), TRACE_OF_LIBRARY);
  });
});
