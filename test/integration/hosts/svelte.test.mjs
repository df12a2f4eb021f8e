import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import { bankFiles, useLegacyDecorators } from './bank.mjs';
import { openPage } from './pages.mjs';
import { Starter, stripping } from './starter.mjs';

const svelte = new Starter('svelte');
const LOOPBACK = '--host 127.0.0.1 --port PORT --strictPort';
const afterShopping = { total: 10, label: 'SUMMER:2', wishes: 1, brokenRules: 2 };
const checked = {
  requires: 'PreconditionViolation',
  invariant: 'InvariantViolation',
  assignedInConstructor: 'PreconditionViolation',
  assert: 'ContractViolation',
};
const stripped = Object.fromEntries(Object.keys(checked).map((name) => [name, 'passed']));

/** The page must follow its runes, whatever becomes of the contracts. */
async function assertShops(context, command, outcomes) {
  const { page, json } = await openPage(context, await svelte.serve(context, `${command} ${LOOPBACK}`));
  assert.deepEqual(await json('pre'), { total: 0, label: 'A:0', wishes: 0 });
  await page.getByRole('button').click();
  assert.deepEqual(await json('pre:has-text("requires")'), { ...afterShopping, ...outcomes });
}

describe('Svelte 5', () => {
  beforeEach(() => svelte.reset(bankFiles()));

  test('checks classes with runes in the dev server', (context) => assertShops(context, 'vite', checked));

  test('checks them in a build', (context) => {
    assert.doesNotMatch(svelte.run('vite build'), /cart\.svelte/);
    return assertShops(context, 'vite preview', checked);
  });

  test('checks them with experimentalDecorators', (context) => {
    useLegacyDecorators(svelte, 'src/cart.svelte.ts', '  add(');
    svelte.run('vite build');
    return assertShops(context, 'vite preview', checked);
  });

  test('strips them', (context) => {
    assert.doesNotMatch(svelte.run('vite build', stripping), /cart\.svelte|proviso/);
    return assertShops(context, 'vite preview', stripped);
  });
});
