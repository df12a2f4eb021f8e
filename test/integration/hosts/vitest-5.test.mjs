import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { configText } from '../bundlers/setups.mjs';
import { tool } from '../support.mjs';
import { bankFiles, bankReports } from './bank.mjs';
import { Starter } from './starter.mjs';

const vitest = new Starter('vitest-5');
const head = "import { expect, test } from 'vitest';\nimport 'ts-proviso/vitest';\n";
vitest.reset({
  ...bankFiles({ extension: '.js' }),
  'vitest.config.mjs': configText('vitest.config.mjs'),
  'matchers.test.ts': head + readFileSync(new URL('../testing/fixtures/matchers.ts', import.meta.url), 'utf8'),
  'bank.test.ts': `${head}import { report } from './src/report.js';
    test('checks', () => expect(report).toEqual(${JSON.stringify(bankReports.checked)}));`,
});

describe('Vitest 5', () => {
  for (const compiler of ['typescript', 'typescript-7']) {
    test(`has types for toViolate under ${compiler}, without skipLibCheck`, () => {
      assert.equal(vitest.run(`node ${tool(`${compiler}/bin/tsc`)}`), '');
    });
  }

  test('runs the matcher, and checks decorators', () => {
    assert.match(vitest.run('vitest run'), /Tests +4 passed \(4\)/);
  });
});
