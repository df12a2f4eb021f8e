import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import projects from '../../tools/plugins/projects.cjs';
import { bankFiles, bankReports, explanation, makeUnreadable, TRACE_OF_LIBRARY, useLegacyDecorators } from './bank.mjs';
import { openPage } from './pages.mjs';
import { afterEdit } from './server.mjs';
import { Starter, stripping } from './starter.mjs';

const next = new Starter('next');
const quiet = { NODE_OPTIONS: `--require "${fileURLToPath(new URL('no-update-check.cjs', import.meta.url))}"` };
const LOOPBACK = '--hostname 127.0.0.1 --port PORT';

function reset(files) {
  next.reset({ ...bankFiles(), ...files });
  next.edit('next.config.ts', '{};', '{ agentRules: false, experimental: { agentUpgrade: false } };');
}

async function assertServes(context, url, report, jsx) {
  const { json } = await openPage(context, url);
  // A build minifies both the server's code and the browser's.
  const explained = report === bankReports.stripped ? { balance: 95 } : explanation;
  assert.deepEqual(await json('#server'), { ...report, explained });
  assert.deepEqual(await json('#client'), { ...report, explained, jsx });
  assert.deepEqual(await (await fetch(`${url}/edge`)).json(), report);
}

for (const bundler of ['turbopack', 'webpack']) {
  describe(`Next.js with ${bundler}`, () => {
    test('builds with checks, and then from the same cache without', async (context) => {
      reset();
      await context.test('checked', async (context) => {
        assert.doesNotMatch(next.run(`next build --${bundler}`), /proviso/);
        const url = await next.serve(context, `next start ${LOOPBACK}`);
        await assertServes(context, url, bankReports.checked, 'PreconditionViolation');
        assert.match(next.scriptsIn('.next/static'), TRACE_OF_LIBRARY);
      });
      await context.test('stripped', async (context) => {
        assert.ok(next.has(`.next/cache/${bundler}`));
        assert.doesNotMatch(next.run(`next build --${bundler}`, stripping), /proviso/);
        await assertServes(context, await next.serve(context, `next start ${LOOPBACK}`), bankReports.stripped, 'b');
        assert.doesNotMatch(next.scriptsIn('.next/static'), TRACE_OF_LIBRARY);
      });
    });

    test('checks in the dev server, and follows an edit', async (context) => {
      reset();
      const url = await next.serve(context, `next dev --${bundler} ${LOOPBACK}`, quiet);
      await assertServes(context, url, bankReports.checked, 'PreconditionViolation');
      const negated = { 'src/account.ts': next.read('src/account.ts').replace('=> isPositive', '=> !isPositive') };
      const valid = async () => /&quot;valid&quot;:(?:&quot;)?(\w+)/.exec(await (await fetch(url)).text())?.[1];
      await afterEdit(() => next.write(negated), valid, 'PreconditionViolation');
    });

    test('strips a file anew when one that it rests on changes', async (context) => {
      const route = "import { paid } from '@/src/main';\nexport const GET = () => new Response(String(paid));\n";
      const main = projects.heir['src/main.ts'].replace(
        /try .*/,
        "import { outcome } from './outcome';\nexport const paid = outcome(() => new Sub().pay(-1));",
      );
      reset({ ...projects.heir, 'src/main.ts': main, 'app/pay/route.ts': route });
      const url = await next.serve(context, `next dev --${bundler} ${LOOPBACK}`, { ...quiet, ...stripping });
      const paid = async () => (await fetch(`${url}/pay`)).text();
      assert.equal(await paid(), '-1');
      await afterEdit(() => next.write(projects.basePays), paid, 'PreconditionViolation');
    });

    test('follows experimentalDecorators, keeps the rest of the config, and warns of what stays', async (context) => {
      reset({
        'app/word/route.ts': "import word from './a.mdx';\nexport const GET = () => new Response(word());\n",
        'app/word/a.mdx': "import { assert } from 'ts-proviso';\n\nkept",
        'word.d.ts': "declare module '*.mdx';\n",
        'word-loader.cjs':
          "module.exports = (text) => text.replace(/\\w+$/, 'export default () => { assert(false); return `$&`; };');\n",
      });
      useLegacyDecorators(next);
      next.edit(
        'next.config.ts',
        'withProviso(nextConfig)',
        `withProviso(async () => ({
          ...nextConfig,
          turbopack: { rules: { '*.mdx': { loaders: ['./word-loader.cjs'], as: '*.js' } } },
          webpack(config: any) {
            config.module.rules.push({ test: /\\.mdx$/, loader: './word-loader.cjs' });
            return config;
          },
        }), { strip: true })`,
      );
      const warning = makeUnreadable(next);
      assert.match(next.run(`next build --${bundler}`), warning);
      const url = await next.serve(context, `next start ${LOOPBACK}`);
      await assertServes(context, url, bankReports.keepingRequires, 'b');
      assert.equal(await (await fetch(`${url}/word`)).text(), 'kept');
    });
  });
}

test('Next.js with no set-up fails at once, and says what to do', () => {
  reset();
  next.edit('next.config.ts', 'withProviso(nextConfig)', 'nextConfig');
  assert.match(
    next.fail('next build'),
    /ContractDefinitionError: .*unknown decorator protocol.*experimentalDecorators/,
  );
});

describe('Next.js with experimentalDecorators and without withProviso', () => {
  function configure(config) {
    reset();
    useLegacyDecorators(next);
    next.edit('next.config.ts', 'withProviso(nextConfig)', `{ ...nextConfig, ${config} }`);
  }

  async function assertStrips(context, bundler) {
    assert.doesNotMatch(next.run(`next build --${bundler}`, stripping), /proviso/);
    await assertServes(context, await next.serve(context, `next start ${LOOPBACK}`), bankReports.stripped, 'b');
  }

  test("strips with the loader under Turbopack, from a checked build's cache", async (context) => {
    configure("turbopack: { rules: { '*.{ts,tsx}': { loaders: ['ts-proviso/loader'] } } }");
    next.run('next build');
    assert.match(next.scriptsIn('.next/static'), TRACE_OF_LIBRARY);
    assert.ok(next.has('.next/cache/turbopack'));
    await assertStrips(context, 'turbopack');
  });

  test('strips with the webpack plugin', async (context) => {
    const plugin = "require('ts-proviso/webpack').proviso()";
    configure(`webpack: (config: any) => ({ ...config, plugins: [...config.plugins, ${plugin}] })`);
    await assertStrips(context, 'webpack');
  });
});
