import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkout, node, nodeBinary, project, run, tool } from '../support.mjs';

test('the package under test is a copy outside the checkout', () => {
  assert.ok(!realpathSync(join(project, 'node_modules/ts-proviso')).startsWith(checkout));
});

for (const [name, version] of Object.entries({ 'typescript-5': '5.4', typescript: '6', 'typescript-7': '7' })) {
  test(`${name} is TypeScript ${version}`, () => {
    assert.match(node([tool(`${name}/bin/tsc`), '--version']), new RegExp(`^Version ${version}\\.`));
  });
}

for (const major of [20, 22, 24]) {
  test(`Node ${major} runs`, () => {
    assert.match(run(nodeBinary(major), ['--version']), new RegExp(`^v${major}\\.`));
  });
}
