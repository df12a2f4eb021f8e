import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import { bankFiles, bankReports, explanation, makeUnreadable, printExplanation } from './bank.mjs';
import { Starter, stripping } from './starter.mjs';

const nest = new Starter('nest');
const checked = { ...bankReports.checked, injected: 'PreconditionViolation' };
const stripped = { ...bankReports.stripped, injected: -3 };
const refusal = /contracts were not rewritten.*--builder tsc/;
const report = () => JSON.parse(nest.run('node dist/main.js'));
const giveOptions = (options) =>
  nest.edit('nest-cli.json', '"ts-proviso/nest"', JSON.stringify({ name: 'ts-proviso/nest', options }));

describe("Nest's CLI", () => {
  beforeEach(() => nest.reset(bankFiles({ extension: '.js' })));

  test('builds with checks, and without', () => {
    assert.equal(nest.run('nest build'), '');
    assert.deepEqual(report(), checked);
    assert.equal(nest.run('nest build', stripping), '');
    assert.deepEqual(report(), stripped);
    assert.doesNotMatch(nest.scriptsIn('dist'), /proviso/);
  });

  test('takes options from nest-cli.json', () => {
    giveOptions({ strip: true, keep: 'requires', nullChecks: true });
    nest.run('nest build');
    assert.deepEqual(report(), { ...checked, ...bankReports.keepingRequires, null: 'PreconditionViolation' });
  });

  test('notes where each contract is written', () => {
    nest.write({ 'src/main.ts': printExplanation['src/main.ts'].replace('./explained', './explained.js') });
    nest.run('nest build');
    assert.deepEqual(report(), explanation);
  });

  test('refuses an unknown option', () => {
    giveOptions({ stripp: true });
    assert.match(nest.fail('nest build'), /unknown option 'stripp'/);
  });

  test('warns of what stays', () => {
    const warning = makeUnreadable(nest);
    assert.match(nest.run('nest build', stripping), warning);
  });

  test('never takes the output of an incremental build for one of the other kind', () => {
    nest.edit('nest-cli.json', '"deleteOutDir": true', '"deleteOutDir": false');
    nest.run('nest build');
    assert.match(nest.fail('nest build', stripping), /would keep the output of an earlier one.*deleteOutDir/);
    nest.run('nest build', stripping);
    assert.deepEqual(report(), stripped);
    nest.run('nest build');
    assert.deepEqual(report(), checked);
  });

  describe('with swc', () => {
    beforeEach(() => nest.edit('nest-cli.json', '"plugins"', '"builder": "swc", "plugins"'));

    test('builds with checks, and a release with --builder tsc', () => {
      nest.run('nest build');
      assert.deepEqual(report(), checked);
      nest.run('nest build --builder tsc', stripping);
      assert.deepEqual(report(), stripped);
    });

    test('does not even load a plugin without typeCheck, as the manual warns', () => {
      nest.edit('nest-cli.json', 'ts-proviso/nest', './absent.js');
      nest.run('nest build');
      assert.match(nest.fail('nest build --type-check'), /plugin is not installed/);
    });

    test('fails with typeCheck if it is asked to strip, by the variable or by an option', () => {
      nest.edit('nest-cli.json', '"plugins"', '"typeCheck": true, "plugins"');
      assert.match(nest.fail('nest build', stripping), refusal);
      giveOptions({ strip: true });
      assert.match(nest.fail('nest build'), refusal);
    });
  });

  describe('with the swc in Rspack', () => {
    const build = 'nest build --rspackPath rspack.config.mjs';
    const useRspack = () => nest.edit('nest-cli.json', '"plugins": ["ts-proviso/nest"]', '"builder": "rspack"');

    test('builds with checks, and without', () => {
      useRspack();
      nest.run(build);
      assert.deepEqual(report(), checked);
      nest.run(build, stripping);
      assert.deepEqual(report(), stripped);
      assert.doesNotMatch(nest.scriptsIn('dist'), /proviso/);
    });

    test('warns of what stays, although Nest ignores every warning', () => {
      useRspack();
      const warning = makeUnreadable(nest);
      assert.match(nest.run(build, stripping), warning);
    });

    test("fails if Nest's plugin is asked to strip", () => {
      nest.remove('rspack.config.mjs');
      assert.match(nest.fail('nest build --builder rspack', stripping), refusal);
    });
  });
});
