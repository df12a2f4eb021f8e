// With no notes from a build, a report is read from the predicate's text, which a coverage tool has rewritten.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { node, scratch, tool } from '../support.mjs';
import { env, jest, withTransformer } from './jest.mjs';

const files = {
  'package.json': {},
  'tsconfig.json': {
    compilerOptions: { target: 'ES2022', module: 'CommonJS', rootDir: '.', isolatedModules: true, types: [] },
  },
  'jest.config.json': { transform: { '\\.ts$': 'ts-jest' } },
  'vitest.config.mjs': `import { proviso } from 'ts-proviso/vite';
export default { plugins: [proviso({ sourceText: false })], test: { globals: true, coverage: { provider: 'istanbul' } } };`,
  'limits.ts': 'export const LIMIT = 10;\nexport const total = (xs: number[]) => xs.reduce((a, b) => a + b, 0);',
  'till.ts': `import { contracted, invariant, requires } from 'ts-proviso';
import { LIMIT, total } from './limits';
@contracted
export class Till {
  @invariant((self) => self.#cash >= 0) #cash = 0;
  @requires((amount) => amount > 0) pay(amount: number) { this.#cash -= amount; }
  @requires((xs) => total(xs) <= LIMIT) weigh(xs: number[]) {}
  @requires((n, max = 5) => (n > 0 && n <= max) || (n < 0 ? n > -max : false)) limit(n: number, max = 5) {}
  @requires(({ a, ...rest }) => a > 0 && Object.keys(rest).length === 0) only(options: { a: number; b?: number }) {}
  @requires((tags) => tags.every((tag) => tag !== 'old')) tag(tags: string[]) {}
}`,
};

const testFile = (runner) => `import { writeFileSync } from 'node:fs';
import 'ts-proviso/${runner}';
import { Till } from './till';
const calls = [(it) => it.pay(0), (it) => it.pay(1), (it) => it.weigh([5, 6]), (it) => it.limit(9), (it) => it.only({ a: 1, b: 2 })];
test('reports', () => {
  expect(() => new Till().pay(0)).toViolate('requires', 'amount > 0');
  expect(() => new Till().tag(['old'])).toViolate('requires', "tags.every((tag) => tag !== 'old')");
  const reportOf = (call) => { try { call(new Till()); } catch (error) { return error.message; } };
  writeFileSync('reports.txt', calls.map(reportOf).join('\\n'));
});`;

const expected = `Till.pay requires amount > 0
  amount = 0
  The caller broke this contract.
Till.pay keeps the invariant self.#cash >= 0
  self = Till {}
  With a build plugin, this report would show the value of #cash.
  Till.pay broke this contract.
Till.weigh requires total(xs) <= LIMIT
  xs = [5, 6]
  The caller broke this contract.
Till.limit requires n > 0 && n <= max || (n < 0 ? n > -max : false)
  n   = 9
  max = 5
  The caller broke this contract.
Till.only requires a > 0 && Object.keys(rest).length === 0
  a    = 1
  rest = { b: 2 }
  The caller broke this contract.`;

for (const [runner, command] of Object.entries({ jest: ['jest/bin/jest.js'], vitest: ['vitest/vitest.mjs', 'run'] })) {
  for (const flags of [[], ['--coverage']]) {
    test([runner, ...flags].join(' '), () => {
      const cwd = scratch('coverage', { ...files, 'till.test.ts': testFile(runner) });
      const output = node([tool(command[0]), ...command.slice(1), ...flags], { cwd });
      assert.equal(/till\.ts +\|/.test(output), flags.length > 0);
      // Only tsc keeps brackets that are not needed.
      const reports = readFileSync(join(cwd, 'reports.txt'), 'utf8').replace(/\((n > 0 && n <= max)\)/, '$1');
      assert.equal(reports, expected);
    });
  }
}

test('a class keeps its note below a jest.mock, which ts-jest moves to the top', () => {
  const transform = { '\\.ts$': ['ts-jest', withTransformer] };
  const cwd = scratch('hoisting', {
    ...files,
    'jest.config.json': { transform },
    'till.test.ts': `import { Till } from './till';
class Drawer extends Till { open(amount: number) { this.pay(amount); } }
jest.mock('./limits');
test('heir', () => expect(() => new Drawer().open(1)).toThrow(/Drawer.open keeps .*\\n +self.#cash = -1/));`,
  });
  assert.equal(JSON.parse(node([jest, '--json'], { cwd, env })).numPassedTests, 1);
});

const subject = `import { ensures, requires, withContract } from 'ts-proviso';
export const half = withContract(
  (n: number) => n / 2,
  requires((n) => Number.isInteger(n)),
  ensures((r) => Number.isFinite(r)),
);
const isSmall = (n: number) => n < 9;
export class Till {
  @requires((sums) => sums.every(isSmall) && Math.max(...sums) > 0)
  fill(sums: number[]) {}
  @requires((cents) => Number.isInteger(cents))
  pay(cents: number) {}
}`;

/** The lines with a function that never ran, and those on which no statement did. */
function unreached(command, settings) {
  const cwd = scratch('unreached', {
    ...files,
    'subject.ts': subject,
    'subject.test.ts': `import { Till } from './subject';\ntest('fills', () => new Till().fill([1]));`,
    ...settings,
  });
  node([tool(command[0]), ...command.slice(1), '--coverage'], { cwd, env });
  const { s, statementMap, f, fnMap } = JSON.parse(readFileSync(join(cwd, 'coverage/coverage-final.json'), 'utf8'))[
    join(cwd, 'subject.ts')
  ];
  const lineOf = (id) => statementMap[id].start.line;
  const run = new Set(
    Object.keys(s)
      .filter((id) => s[id] > 0)
      .map(lineOf),
  );
  const sorted = (lines) => [...new Set(lines)].sort((a, b) => a - b);
  return {
    functions: sorted(
      Object.keys(f)
        .filter((id) => f[id] === 0)
        .map((id) => fnMap[id].loc.start.line),
    ),
    lines: sorted(
      Object.keys(s)
        .map(lineOf)
        .filter((line) => !run.has(line)),
    ),
  };
}

const runners = {
  vitest: (sourceText) => [
    ['vitest/vitest.mjs', 'run'],
    { 'vitest.config.mjs': files['vitest.config.mjs'].replace('sourceText: false', `sourceText: ${sourceText}`) },
  ],
  jest: (sourceText) => [
    ['jest/bin/jest.js'],
    { 'jest.config.json': { transform: { '\\.ts$': ['ts-jest', sourceText ? withTransformer : {}] } } },
  ],
};

for (const [runner, setUp] of Object.entries(runners)) {
  for (const experimentalDecorators of [false, true]) {
    test(`${runner} --coverage shows the clauses that no test has reached, with ${experimentalDecorators ? 'legacy' : 'standard'} decorators`, () => {
      const tsconfig = { compilerOptions: { ...files['tsconfig.json'].compilerOptions, experimentalDecorators } };
      const [noted, plain] = [true, false]
        .map(setUp)
        .map(([command, config]) => unreached(command, { ...config, 'tsconfig.json': tsconfig }));
      assert.deepEqual(noted, plain);
      assert.deepEqual(noted.functions, [3, 4, 5, 11, 12]);
      assert.deepEqual(noted.lines.slice(0, 3), [3, 4, 5]);
    });
  }
}
