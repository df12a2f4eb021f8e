import assert from 'node:assert/strict';
import { launchChromium } from '../browser/chromium.mjs';

/** Opens a page in Chromium until the test ends. */
export async function openPage(context, url) {
  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);
  return {
    /** The JSON that an element shows, once it shows any. */
    async json(selector) {
      const text = await page
        .locator(selector, { hasText: '{' })
        .textContent()
        .catch((error) => assert.fail([error.message, ...errors].join('\n')));
      assert.deepEqual(errors, []);
      return JSON.parse(text);
    },
    page,
  };
}
