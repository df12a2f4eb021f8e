import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { node, scratch, tool } from '../support.mjs';

const fixture = readFileSync(new URL('fixtures/stuck.ts', import.meta.url), 'utf8');

// Jest is covered in test/testing.
for (const pool of ['forks', 'threads', 'vmThreads']) {
  test(`explore tells a stuck call from a slow one in Vitest's ${pool}`, () => {
    const cwd = scratch('stuck-calls', {
      'package.json': { type: 'module' },
      'vitest.config.mjs': 'export default {};',
      'stuck.test.ts': fixture,
    });
    const run = [tool('vitest/vitest.mjs'), 'run', '--reporter=json', `--pool=${pool}`];
    const { numPassedTests, numTotalTests } = JSON.parse(node(run, { cwd }));
    assert.deepEqual({ numPassedTests, numTotalTests }, { numPassedTests: 4, numTotalTests: 4 });
  });
}
