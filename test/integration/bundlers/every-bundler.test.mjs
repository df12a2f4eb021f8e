import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { minify } from 'terser';
import projects from '../../tools/plugins/projects.cjs';
import { prepare, reportOf, setups } from './setups.mjs';

const { bank, bankReports, closeFrame, halving, withoutContracts } = projects;
const minified = async ({ code }) => (await minify(code, { toplevel: true })).code;

function assertRuns(bundle, report) {
  const printed = bundle.run();
  assert.deepEqual(reportOf(printed), report);
  assert.match(printed, closeFrame);
}

for (const [name, setup] of Object.entries(setups)) {
  describe(name, () => {
    for (const [mode, experimentalDecorators] of Object.entries({ standard: false, legacy: true })) {
      const compilerOptions = { experimentalDecorators };

      test(`checks ${mode} decorators`, () => {
        assertRuns(prepare(setup, bank, { compilerOptions }).build(), bankReports.checked);
      });

      test(`strips ${mode} decorators under PROVISO_STRIP=1, to the bundle of the contract-free twin`, async () => {
        const bundle = prepare(setup, bank, { compilerOptions }).build({ PROVISO_STRIP: '1' });
        const twin = prepare(setup, withoutContracts(bank), { compilerOptions }).build();
        assertRuns(bundle, bankReports.stripped);
        assert.equal(await minified(bundle), await minified(twin));
        assert.doesNotMatch(bundle.output, /warning|\(!\)|TS\d+/i);
      });
    }

    test('keeps preconditions', () => {
      const options = { strip: true, keep: 'requires' };
      assertRuns(prepare(setup, bank, { options }).build(), bankReports.keepingRequires);
    });

    test('adds null checks', () => {
      assertRuns(prepare(setup, bank, { options: { nullChecks: true } }).build(), bankReports.nullChecked);
    });

    test('strips contracts that come through a module of the project', () => {
      const files = { 'src/contracts.ts': "export * from 'ts-proviso';\n", 'src/main.ts': halving('./contracts') };
      assert.equal(prepare(setup, files).build({ PROVISO_STRIP: '1' }).run(), '1.5\n');
    });

    test('warns, with file and line, of a clause that it cannot read', () => {
      const source = halving().replace('=== 0)', "=== 0, JSON.parse('{}'))");
      const bundle = prepare(setup, { 'src/main.ts': source }).build({ PROVISO_STRIP: '1' });
      assert.match(bundle.output, /src\/main\.ts:4:\d+/);
      assert.equal(bundle.run(), 'refused\n');
    });

    test('fails there with `strict`', () => {
      const source = halving().replace('=== 0)', "=== 0, JSON.parse('{}'))");
      const options = { strip: true, strict: true };
      const { status, output } = prepare(setup, { 'src/main.ts': source }, { options }).attempt();
      assert.notEqual(status, 0);
      assert.match(output, /src\/main\.ts:4:\d+[^]*The option `strict` makes this an error/);
    });

    test('refuses an unknown option', () => {
      const { status, output } = prepare(setup, bank, { options: { stripp: true } }).attempt();
      assert.notEqual(status, 0);
      assert.match(output, /unknown option 'stripp'/);
    });
  });
}
