import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compilers } from './compilers.mjs';
import { knownLimits } from './known-limits.mjs';
import { runSuite } from './run-suite.mjs';

// Every compiler on the oldest Node, and every other Node with one compiler.
const toolchains = [
  ...Object.keys(compilers).map((compiler) => ({ compiler, node: 20 })),
  { compiler: 'tsc 6', node: 22 },
  { compiler: 'tsc 6', node: 24 },
];

const summarise = ({ id, failure }) => `${id}\n${failure.replace(/\n\s+(at |>? *\d* \|).*/g, '').slice(0, 800)}`;

for (const { compiler, node } of toolchains) {
  for (const mode of ['standard', 'legacy']) {
    test(`the behaviour suite passes: ${compiler}, ${mode} decorators, Node ${node}`, (t) => {
      const results = runSuite({ compiler, mode, node });
      const failed = results.filter(({ failure }) => failure);
      const limits = knownLimits.filter(({ under }) => under.includes(`${compiler} ${mode}`));
      const expected = new Map(limits.flatMap(({ tests, failure }) => tests.map((id) => [id, failure])));
      t.diagnostic(`${results.length - failed.length} passed, ${failed.length} failed, ${expected.size} known limits`);

      const problems = [
        ...failed.filter(({ id, failure }) => !expected.get(id)?.test(failure)).map(summarise),
        ...[...expected.keys()]
          .filter((id) => !failed.some((result) => result.id === id))
          .map((id) => `${id}\nNo longer fails: update known-limits.mjs and docs/compilers.md.`),
      ];
      assert.ok(results.length > failed.length, 'No test passed.');
      if (problems.length) assert.fail(problems.join('\n\n'));
    });
  }
}
