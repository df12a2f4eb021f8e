import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { bankFiles, bankReports, OUR_WARNING, explanation, insistOnDecorators, TRACE_OF_LIBRARY } from './bank.mjs';
import { openPage } from './pages.mjs';
import { afterEdit } from './server.mjs';
import { Starter, stripping } from './starter.mjs';

const nuxt = new Starter('nuxt');
const MODULE = "modules: ['ts-proviso/nuxt'],";

/** Nitro builds shared/, and Vite builds app/ for both sides. */
function reset(mode, config = MODULE) {
  nuxt.reset({ ...bankFiles({ folder: 'shared' }), ...bankFiles({ folder: 'app/bank' }) });
  const tsConfig = '{ compilerOptions: { experimentalDecorators: true } }';
  const legacy = `typescript: { tsConfig: ${tsConfig}, sharedTsConfig: ${tsConfig} },`;
  nuxt.edit('nuxt.config.ts', MODULE, mode === 'legacy' ? config + legacy : config);
  for (const folder of ['shared', 'app/bank']) insistOnDecorators(nuxt, mode, `${folder}/account.ts`);
}

const fromApi = async (url) => (await fetch(`${url}/api/bank`)).json();
const serveBuild = (context) =>
  nuxt.serve(context, 'env NITRO_PORT=PORT node .output/server/index.mjs', { HOST: '127.0.0.1' });

async function assertServes(context, url, report) {
  const { json } = await openPage(context, url);
  assert.deepEqual(await json('#server'), [report, report]);
  assert.deepEqual(await json('#client'), [report, report]);
  const location = explanation.location.replace('src', 'shared');
  const explained = report === bankReports.stripped ? { balance: 95 } : { ...explanation, location };
  assert.deepEqual(await fromApi(url), { report, explained });
}

describe('Nuxt', () => {
  test('strips the server and the browser', async (context) => {
    reset('standard');
    assert.doesNotMatch(nuxt.run('nuxt build', stripping), OUR_WARNING);
    await assertServes(context, await serveBuild(context), bankReports.stripped);
    assert.doesNotMatch(nuxt.scriptsIn('.output'), TRACE_OF_LIBRARY);
  });

  test('takes options, with experimentalDecorators', async (context) => {
    // The tsconfig of server/ does not have it.
    const nitro =
      'nitro: { esbuild: { options: { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } } } },';
    reset('legacy', `modules: [['ts-proviso/nuxt', { strip: true, keep: 'requires' }]], ${nitro}`);
    nuxt.write({
      'server/api/key.ts': `let seen: unknown;
        class Route { @((_: unknown, key: unknown) => void (seen = key)) handle() {} }
        export default defineEventHandler(() => [new Route(), seen]);`,
    });
    assert.doesNotMatch(nuxt.run('nuxt build'), OUR_WARNING);
    const url = await serveBuild(context);
    await assertServes(context, url, bankReports.keepingRequires);
    assert.deepEqual(await (await fetch(`${url}/api/key`)).json(), [{}, 'handle']);
  });

  test('checks in the dev server, and follows an edit', async (context) => {
    reset('standard');
    const url = await nuxt.serve(context, 'nuxt dev --host 127.0.0.1 --port PORT --no-fork');
    await assertServes(context, url, bankReports.checked);
    const negated = { 'shared/account.ts': nuxt.read('shared/account.ts').replace('=> isPositive', '=> !isPositive') };
    const valid = async () => (await fromApi(url).catch(() => ({}))).report?.valid;
    await afterEdit(() => nuxt.write(negated), valid, 'PreconditionViolation');
  });

  test("says that Vite's plugin alone leaves the server's contracts in", () => {
    reset('standard', "vite: { plugins: [proviso()] }, nitro: { esbuild: { options: { target: 'es2022' } } },");
    nuxt.edit('nuxt.config.ts', 'export default', "import proviso from 'ts-proviso/vite';\nexport default");
    const warnings = nuxt.run('nuxt build', stripping).match(/does not strip Nuxt's server.*ts-proviso\/nuxt/g);
    assert.equal(warnings?.length, 1);
  });
});
