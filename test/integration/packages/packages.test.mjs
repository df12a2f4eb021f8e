// Code that we did not write, with always-true contracts on every class and method.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { attempt, nodeBinary, node, project } from '../support.mjs';
import { bundle } from './contract-everything.mjs';

// For each package, how many classes it and its dependencies have, and the fewest outside calls that its workload must make.
const PACKAGES = {
  yaml: { classes: 19, outsideCalls: 2000 },
  rxjs: { classes: 33, outsideCalls: 2000 },
  'p-queue': { classes: 3, outsideCalls: 200 },
  'async-mutex': { classes: 2, outsideCalls: 500 },
};
const RUNS = [
  { major: 20, flags: [] },
  { major: 20, flags: ['--disallow-code-generation-from-strings'] },
  { major: 20, flags: [], env: { PROVISO_LEVEL: 'off' } },
  { major: 24, flags: [] },
];

for (const [name, counts] of Object.entries(PACKAGES)) {
  const workload = join(project, `test/integration/packages/workloads/${name}.mjs`);

  for (const mode of ['standard', 'legacy']) {
    test(`${name} gives the same results with contracts: ${mode} decorators`, async () => {
      const expected = node([(await bundle(workload)).file]);
      assert.ok(expected.length > 200);
      const { file, classes } = await bundle(workload, { mode });
      assert.equal(classes, counts.classes);
      for (const { major, flags, env } of RUNS) {
        const { status, stdout, stderr } = attempt(nodeBinary(major), [...flags, file], { env });
        assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: expected, stderr: '' });
      }
    });

    test(`in ${name}, the invariant runs around every outside call: ${mode} decorators`, async (t) => {
      const { file } = await bundle(workload, { mode, isObserved: true });
      const tallyOf = (major, flags, env) => JSON.parse(attempt(nodeBinary(major), [...flags, file], { env }).stderr);
      for (const { major, flags } of RUNS.filter(({ env }) => !env)) {
        const { outsideCalls, missed } = tallyOf(major, flags);
        assert.deepEqual(missed, []);
        assert.ok(outsideCalls >= counts.outsideCalls, `${outsideCalls} outside calls`);
        if (major === 24) t.diagnostic(`${outsideCalls} outside calls`);
      }
      // The observer does notice checks that are left out.
      assert.notDeepEqual(tallyOf(20, [], { PROVISO_SAMPLE_RATE: '0.5' }).missed, []);
    });
  }
}
