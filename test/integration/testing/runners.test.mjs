import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { node, scratch, tool } from '../support.mjs';

const fixture = readFileSync(new URL('fixtures/matchers.ts', import.meta.url), 'utf8');
const jestGlobals = "import { expect, test } from '@jest/globals';\nimport 'ts-proviso/jest';";
const jest = tool('jest/bin/jest.js');
const vitest = [tool('vitest/vitest.mjs'), 'run', '--reporter=json'];

// Jest runs what tsc emits; Vitest runs the source.
const setups = {
  "Jest's globals": { type: 'commonjs', types: ['jest'], head: "import 'ts-proviso/jest';", run: [jest, '--json'] },
  '@jest/globals': { type: 'commonjs', head: jestGlobals, run: [jest, '--json', '--injectGlobals=false'] },
  '@jest/globals in ESM': { type: 'module', head: jestGlobals, run: ['--experimental-vm-modules', jest, '--json'] },
  Vitest: { type: 'module', head: "import { expect, test } from 'vitest';\nimport 'ts-proviso/vitest';", run: vitest },
  "Vitest's globals and a set-up file": {
    type: 'module',
    types: ['vitest/globals'],
    run: vitest,
    files: {
      'setup.ts': "import 'ts-proviso/vitest';",
      'vitest.config.mjs': "export default { test: { globals: true, setupFiles: ['./setup.ts'] } };",
    },
  },
};

for (const [name, { type, types = [], head = '', run, files }] of Object.entries(setups)) {
  describe(name, () => {
    const compilerOptions = { target: 'ES2022', module: 'NodeNext', strict: true, skipLibCheck: run !== vitest, types };
    const cwd = scratch('matchers', {
      'package.json': { type, jest: { roots: ['out'], transform: {} } },
      'tsconfig.json': { compilerOptions: { ...compilerOptions, outDir: 'out' } },
      'vitest.config.mjs': 'export default {};',
      'matchers.test.ts': `${head}\n${fixture}`,
      ...files,
    });

    test('type-checks and runs', () => {
      node([tool('typescript/bin/tsc'), ...(run === vitest ? ['--noEmit'] : [])], { cwd });
      const { numPassedTests, numTotalTests } = JSON.parse(node(run, { cwd }));
      assert.deepEqual({ numPassedTests, numTotalTests }, { numPassedTests: 3, numTotalTests: 3 });
    });

    test('type-checks with TypeScript 7', () => {
      assert.equal(node([tool('typescript-7/bin/tsc'), '--noEmit', '-p', join(cwd, 'tsconfig.json')]), '');
    });
  });
}
