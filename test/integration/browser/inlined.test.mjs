// An inlined release, as Vite builds it and Chromium runs it under a policy that forbids generated code.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { preview } from 'vite';
import { node, scratch, tool } from '../support.mjs';
import { launchChromium } from './chromium.mjs';

const files = (inline) => ({
  'package.json': { type: 'module' },
  'tsconfig.json': { compilerOptions: { target: 'ES2022', module: 'Preserve', strict: true } },
  'vite.config.mjs': `import { proviso } from 'ts-proviso/vite';
export default { plugins: [proviso({ strip: true, keep: 'requires', inline: ${inline} })] };`,
  'index.html': '<!doctype html><pre></pre><script type="module" src="./main.ts"></script>',
  'account.ts': `import { ensures, invariant, requires } from 'ts-proviso';
import { each, positive } from 'ts-proviso/guards';
@invariant((self) => self.balance >= 0)
export class Account {
  balance = 100;
  @requires.state((self, amount) => amount <= self.balance)
  @ensures((left) => left >= 0)
  withdraw(amount: number) { return (this.balance -= amount); }
  @requires(each(positive))
  async deposit(amounts: number[]) {}
}`,
  'main.ts': `import { configure } from 'ts-proviso';
import { Account } from './account';
class Savings extends Account { override withdraw(amount: number) { return 0; } }
configure({ values: 'show' });
const refused: string[] = [];
document.addEventListener('securitypolicyviolation', (event) => refused.push(event.blockedURI));
const lines = [String(new Account().withdraw(1))];
try { new Savings().withdraw(150); } catch (error) { lines.push(String(error)); }
await new Account().deposit([1, 0]).catch((error) => lines.push(String(error)));
setTimeout(() => (document.querySelector('pre')!.textContent = JSON.stringify({ lines, refused })), 200);`,
});

async function release(context, browser, inline) {
  const root = scratch('inlined', files(inline));
  node([tool('vite/bin/vite.js'), 'build'], { cwd: root });
  const headers = { 'Content-Security-Policy': "script-src 'self'" };
  const server = await preview({
    root,
    configFile: false,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  context.after(() => server.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  const shown = JSON.parse(await page.locator('pre', { hasText: 'lines' }).textContent());
  const assets = join(root, 'dist/assets');
  return {
    ...shown,
    code: readdirSync(assets)
      .map((name) => readFileSync(join(assets, name), 'utf8'))
      .join(),
  };
}

test('an inlined release reports as a woven one does, and asks for no generated code', async (context) => {
  const browser = await launchChromium();
  context.after(() => browser.close());
  const [woven, inlined] = [await release(context, browser, false), await release(context, browser, true)];

  assert.deepEqual(inlined.lines, woven.lines);
  assert.match(
    inlined.lines[1],
    /^PreconditionViolation: Savings.withdraw requires amount <= self.balance\n +amount += 150/,
  );
  assert.match(inlined.lines[2], /Account.deposit: amounts\[1\] must be positive/);
  assert.deepEqual([woven.refused, inlined.refused], [['eval'], []]);
  for (const trace of [/getOwnMetadataKeys/, /runChecked/, /addInitializer/]) {
    assert.match(woven.code, trace);
    assert.doesNotMatch(inlined.code, trace);
  }
});
