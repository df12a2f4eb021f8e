import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Starter } from './starter.mjs';

test("oxlint runs the ESLint plugin's rules, across files", () => {
  const oxlint = new Starter('oxlint');
  oxlint.reset({
    'base.ts': `import { contracted, requires } from 'ts-proviso';
@contracted export class Base { @requires((n) => n > 0) take(_n: number) {} }`,
    'sub.ts': `import { requires } from 'ts-proviso';
import { Base } from './base';
export class Sub extends Base {
  @requires((n) => n <= 100) override take(_n: number) {}
  @requires((xs) => xs.sort()[0] === 1) first(_xs: number[]) {}
}`,
  });
  const { diagnostics } = JSON.parse(oxlint.attempt('oxlint --format json base.ts sub.ts').stdout);
  const found = diagnostics.map(({ code, filename, labels: [{ span }] }) => `${filename}:${span.line} ${code}`);
  assert.deepEqual(found.sort(), ['sub.ts:4 proviso(tightened-precondition)', 'sub.ts:5 proviso(side-effect)']);
});
