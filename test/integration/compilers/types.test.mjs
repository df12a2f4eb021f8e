// `npm test` checks the same fixtures with TypeScript 6.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attempt, tool } from '../support.mjs';

for (const [version, compiler] of Object.entries({ 5.4: 'typescript-5', 7: 'typescript-7' })) {
  for (const [mode, tsconfig] of Object.entries({ standard: 'tsconfig.json', legacy: 'tsconfig.legacy.json' })) {
    test(`predicates are inferred and refused alike: tsc ${version}, ${mode} decorators`, () => {
      const args = [tool(`${compiler}/bin/tsc`), '-p', `test/types/${tsconfig}`];
      const { status, output } = attempt(process.execPath, args);
      assert.deepEqual({ status, output }, { status: 0, output: '' });
    });
  }
}
