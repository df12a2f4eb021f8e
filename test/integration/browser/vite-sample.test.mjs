import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { createServer, preview } from 'vite';
import { node, project, scratch, tool } from '../support.mjs';
import { launchChromium } from './chromium.mjs';

const root = join(project, 'samples/vite');
const loopback = { host: '127.0.0.1', port: 0 };
let browser;

before(async () => (browser = await launchChromium()));
after(() => browser?.close());

function build(mode) {
  const outDir = scratch('site');
  node([tool('vite/bin/vite.js'), 'build', '--mode', mode, '--outDir', outDir], { cwd: root });
  return outDir;
}

function servePreview(outDir, headers) {
  return preview({ root, logLevel: 'silent', build: { outDir }, preview: { ...loopback, headers } });
}

/** Books four of ten seats, then seven more, and gives what the page shows at the end. */
async function overbook(context, server) {
  const page = await browser.newPage();
  context.after(() => page.close().then(() => server.close()));
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
  await page.locator('output', { hasText: '10' }).waitFor();

  async function book(count) {
    await page.getByLabel('Seats').fill(String(count));
    await page.getByRole('button').click();
    return page.getByRole('alert').textContent();
  }
  assert.equal(await book(4), 'Your seats: 1, 2, 3, 4');
  const notice = await book(7);
  assert.deepEqual(errors, []);
  return { page, notice, free: await page.locator('output').textContent() };
}

function assertRefused({ notice, free }) {
  assert.match(notice, /^PreconditionViolation: .*\.book requires .*not enough seats/);
  assert.equal(free, '6');
}

test('the sample type-checks', () => {
  assert.equal(node([tool('typescript-7/bin/tsc')], { cwd: root }), '');
});

test('the dev server checks contracts, and a violation shows its values', async (context) => {
  const server = await createServer({ root, logLevel: 'silent', cacheDir: scratch('cache'), server: loopback });
  const shown = await overbook(context, await server.listen());
  assertRefused(shown);
  assert.match(shown.notice, /Screening\.book requires count <= self\.free/);
  assert.match(shown.notice, /count += 7\n +self\.free += 6/);
});

test('a staging build checks contracts', async (context) => {
  assertRefused(await overbook(context, await servePreview(build('staging'))));
});

test('a staging build checks contracts under a Content-Security-Policy without unsafe-eval', async (context) => {
  const policy = { 'Content-Security-Policy': "script-src 'self'" };
  const shown = await overbook(context, await servePreview(build('staging'), policy));
  assertRefused(shown);

  // The driver's own call is exempt from the policy, but a timer that it sets is not.
  const generated = await shown.page.evaluate(() =>
    new Promise((resolve) => setTimeout(resolve))
      .then(() => new Function('return "allowed"')())
      .catch(({ name }) => name),
  );
  assert.equal(generated, 'EvalError');
});

test('a production build has no trace of the contracts', async (context) => {
  const outDir = build('production');
  const { notice, free } = await overbook(context, await servePreview(outDir));
  assert.deepEqual({ notice, free }, { notice: 'Your seats: 5, 6, 7, 8, 9, 10, 11', free: '-1' });

  const scripts = readdirSync(join(outDir, 'assets')).map((file) => readFileSync(join(outDir, 'assets', file), 'utf8'));
  assert.match(scripts.join(), /Your seats/);
  assert.doesNotMatch(scripts.join(), /proviso|Violation|not enough seats/i);
});
