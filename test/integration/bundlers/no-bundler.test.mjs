import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { bankFiles, explanation } from '../hosts/bank.mjs';
import { env } from '../reports/jest.mjs';
import { node, project, run, scratch, tool } from '../support.mjs';
import { configText, reportOf } from './setups.mjs';

const { bank, bankReports } = projects;
const prepare = (files) => scratch('plain', { ...bank, 'tsconfig.json': configText('tsconfig.json'), ...files });

test('tsc needs no plugin', () => {
  const cwd = prepare();
  node([tool('typescript/bin/tsc')], { cwd });
  assert.deepEqual(reportOf(node(['dist/main.js'], { cwd })), bankReports.checked);
});

for (const [flags, report] of Object.entries({
  '--strip': bankReports.stripped,
  '--strip --keep requires': bankReports.keepingRequires,
  '--null-checks': bankReports.nullChecked,
})) {
  test(`the installed command runs "proviso build ${flags}"`, () => {
    const cwd = prepare();
    run(join(project, 'node_modules/.bin/proviso'), ['build', ...flags.split(' ')], { cwd });
    assert.deepEqual(reportOf(node(['dist/main.js'], { cwd })), report);
  });
}

test('Jest with ts-jest takes the transformer, and then reports where a contract is written', () => {
  const cwd = prepare({
    'package.json': { private: true },
    'jest.config.cjs': configText('jest.transformer.config.cjs'),
    'src/explained.ts': bankFiles()['src/explained.ts'],
    'src/account.test.ts': `import { expect, test } from '@jest/globals';
import { explained } from './explained';
test('a negative deposit', () => expect(explained()).toEqual(${JSON.stringify(explanation)}));
`,
  });
  const { numPassedTests, success } = JSON.parse(node([tool('jest/bin/jest.js'), '--json', '-i'], { cwd, env }));
  assert.deepEqual({ numPassedTests, success }, { numPassedTests: 1, success: true });
});

test('Jest with ts-jest needs no plugin', () => {
  const cwd = prepare({
    'package.json': { private: true },
    'jest.config.cjs': configText('jest.config.cjs'),
    'src/account.test.ts': `import { expect, test } from '@jest/globals';
import { PreconditionViolation } from 'ts-proviso';
import { Account } from './account';
test('a negative deposit', () => expect(() => new Account().deposit(-5)).toThrow(PreconditionViolation));
`,
  });
  const { numPassedTests, success } = JSON.parse(node([tool('jest/bin/jest.js'), '--json', '-i'], { cwd }));
  assert.deepEqual({ numPassedTests, success }, { numPassedTests: 1, success: true });
});
