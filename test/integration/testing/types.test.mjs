import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attempt, scratch, tool } from '../support.mjs';

for (const compiler of ['typescript-5', 'typescript', 'typescript-7']) {
  test(`the arbitraries are typed against the parameters under ${compiler}`, () => {
    const compilerOptions = { target: 'ES2022', module: 'NodeNext', strict: true, noEmit: true, types: [] };
    const cwd = scratch('explore-types', {
      'tsconfig.json': { compilerOptions, files: ['../../test/testing/types.check.ts'] },
    });
    const { status, output } = attempt(process.execPath, [tool(`${compiler}/bin/tsc`)], { cwd });
    assert.deepEqual({ status, output }, { status: 0, output: '' });
  });
}
