import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import { bankFiles, bankReports, OUR_WARNING, TRACE_OF_LIBRARY, useLegacyDecorators } from './bank.mjs';
import { openPage } from './pages.mjs';
import { serveFolder } from './server.mjs';
import { Starter, stripping } from './starter.mjs';

const astro = new Starter('astro');

async function assertShows(context, report, inComponent) {
  const { json } = await openPage(context, await serveFolder(context, `${astro.cwd}/dist`));
  assert.deepEqual(await json('#server'), { ...report, inComponent });
  assert.deepEqual(await json('#client'), report);
}

describe('Astro', () => {
  beforeEach(() => astro.reset(bankFiles()));

  for (const mode of ['standard', 'legacy']) {
    test(`checks ${mode} decorators as it renders, and in the browser`, (context) => {
      if (mode === 'legacy') useLegacyDecorators(astro);
      astro.run('astro build');
      return assertShows(context, bankReports.checked, 'ContractViolation');
    });
  }

  test('strips both', (context) => {
    assert.doesNotMatch(astro.run('astro build', stripping), OUR_WARNING);
    assert.doesNotMatch(astro.read('dist/index.html'), TRACE_OF_LIBRARY);
    return assertShows(context, bankReports.stripped, 'passed');
  });
});
