// The built command, with z3 and without.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../../src/tools/check/checker';
import { writeProject } from '../tools/harness';
import { projectOf, repository, useChecker } from './support';

function command(cwd: string, args: string[] = [], home = repository, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env } } as const;
  return spawnSync(process.execPath, [join(home, 'dist/cli.cjs'), 'check', ...args], options);
}

const SHAPES = `import { ensures, requires, withContract } from 'ts-proviso';
export const area = withContract((side: number) => side * side, requires((side) => side > 0), ensures((it) => it > 0));`;

test('an edge case fails the command only with --strict', () => {
  const root = projectOf({ 'shapes.ts': SHAPES });
  const { status, stdout } = command(root, ['--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).findings).toMatchObject([{ file: 'shapes.ts', line: 2, target: 'area', verdict: 'edge' }]);
  expect(command(root, ['--strict']).status).toBe(1);
});

test('a call in a file that does not name the library is refuted, whatever the environment switches off', () => {
  const root = projectOf({
    'shapes.ts': SHAPES,
    'index.ts': `export * from './shapes';`,
    'main.ts': `import * as shapes from './index';\nshapes.area(-2);`,
  });
  const { status, stdout } = command(root, ['main.ts'], repository, { PROVISO_LEVEL: 'off' });
  expect(status).toBe(1);
  expect(stdout).toContain('main.ts:2:1: refuted: area requires side > 0');
  expect(stdout).toContain('0 mistakes, 1 refuted, 0 edge, 0 unknown, 0 proved.');
});

test('without z3-solver it reports mistakes, and says what to install', () => {
  const root = writeProject({
    'tsconfig.json': '{}',
    'main.ts': `${SHAPES}\narea(-2);\nrequires(() => true);`,
  });
  const home = join(root, 'node_modules/ts-proviso');
  for (const part of ['dist', 'package.json']) cpSync(join(repository, part), join(home, part), { recursive: true });
  mkdirSync(join(root, 'node_modules/@jridgewell'));
  for (const name of ['typescript', 'magic-string', 'reflect-metadata', '@jridgewell/remapping']) {
    symlinkSync(join(repository, 'node_modules', name), join(root, 'node_modules', name), 'junction');
  }
  const { status, stdout } = command(root, [], home, { NODE_PATH: '' });
  expect(stdout).toContain('npm install --save-dev z3-solver');
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(/unused-clause[^]*\n1 mistake\.\n$/) });

  writeFileSync(join(root, 'main.ts'), 'export {};');
  const strictly = command(root, ['--strict', '--json'], home, { NODE_PATH: '' });
  expect([strictly.status, JSON.parse(strictly.stdout)]).toMatchObject([
    1,
    { findings: [], notices: [{ kind: 'no-solver' }] },
  ]);
});

test('with a type error, it says so, and fails with --strict', () => {
  const root = projectOf({
    'main.ts': `import { assert } from 'ts-proviso';\nconst one: number = 'a';\nassert(one !== 2);`,
  });
  expect(command(root)).toMatchObject({ status: 0, stdout: expect.stringContaining('a type error, at main.ts:2') });
  const { status, stdout } = command(root, ['--strict', '--json']);
  expect({ status, notices: JSON.parse(stdout).notices }).toMatchObject({
    status: 1,
    notices: [{ kind: 'type-errors' }],
  });
});

test('an error that only strict null checks find is none in a project without them', () => {
  const root = projectOf({ 'main.ts': `export const name: string = null;` }, { strict: false });
  expect(command(root, ['--strict'])).toMatchObject({ status: 0, stdout: '0 mistakes.\n' });
});

test('an import from a referenced project is no type error', () => {
  const composite = (references: object[]) =>
    JSON.stringify({ compilerOptions: { composite: true, lib: ['es2023'] }, references });
  const root = projectOf({
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'app' }, { path: 'core' }] }),
    'core/tsconfig.json': composite([]),
    'core/one.ts': 'export const one = 1;',
    'app/tsconfig.json': composite([{ path: '../core' }]),
    'app/two.ts': `import { one } from '../core/one'; export const two: number = one + one;`,
  });
  expect(command(root, ['--strict'])).toMatchObject({ status: 0, stdout: '0 mistakes.\n' });
});

test('nothing is proved that a component could break, and it says why', () => {
  const root = projectOf({
    'cart.ts': `import { ensures, requires, withContract } from 'ts-proviso';
      import './App.vue';
      export class Cart { limit = 10; @ensures((room) => room > 0) room(): number { return this.limit; } }
      export class Fees { flat(): number { return 1; } @ensures((fee) => fee > 0) fee(): number { return this.flat(); } }
      export const twice = withContract((n: number) => 2 * n, requires((n) => n > 0), ensures((it) => it > 0));`,
    'App.vue': `<template><input v-model="cart.limit" /></template>`,
  });
  const { status, stdout } = command(root, ['--json', '--strict']);
  const unread = { verdict: 'unknown', reason: expect.stringContaining('App.vue may change') };
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 0,
    findings: [unread, unread, { verdict: 'proved' }],
    notices: [{ kind: 'unread-files' }],
  });
});

test('a precondition that nothing can meet is one mistake, and proves nothing', () => {
  const root = projectOf({
    'main.ts': `import { ensures, invariant, requires } from 'ts-proviso';
      @invariant((self) => self.level <= 100)
      export class Tank {
        level = 0;
        @requires.state((self) => self.level > 100) @ensures((it) => it === 1) vent(): number { return 0; }
        @requires.state((self) => self.level > 100) spill(): void { this.level = 100; }
        fill(): void { this.level = 101; this.spill(); }
      }
      export class Ruler {
        @requires((from, to) => from < to) @requires((from, to) => to - from < 0) span(from: number, to: number): void {}
        @requires((n) => n < 0 && n > 1) mark(n: number): void {}
      }`,
  });
  const { status, stdout } = command(root, ['--json']);
  const { findings } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(findings.filter((it: any) => it.rule).map((it: any) => `${it.rule} ${it.target}`)).toEqual(
    ['Tank.vent', 'Ruler.span', 'Ruler.mark'].map((it) => `impossible-precondition ${it}`),
  );
  expect(findings.find((it: any) => it.kind === 'ensures')).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining('No call'),
  });
});

test('a proof names the checks that it leans on, and says if one is not proved', () => {
  const root = projectOf({
    'main.ts': `import { assert } from 'ts-proviso';
      function halve(n: number): void {
        assert(n > 2);
        assert(n > 1);
      }`,
  });
  const [, second] = JSON.parse(command(root, ['--json']).stdout).findings;
  expect(second).toMatchObject({
    verdict: 'proved',
    reason: expect.stringContaining('not all of those are proved'),
    leansOn: [{ line: 3, condition: 'n > 2', verdict: 'unknown' }],
  });
});

describe('across files', () => {
  const check = useChecker();

  test.each([
    ['', 'proved'],
    [`import { LIMITS } from './limits'; LIMITS.max = 9;`, 'unknown'],
    [`import * as all from './limits'; export const raise = () => all.LIMITS.max++;`, 'unknown'],
  ])('a table is constant unless another file changes it: %s', async (other, verdict) => {
    const limits = `import { assert } from 'ts-proviso';
      export const LIMITS = { max: 5 };
      export const use = () => assert(LIMITS.max === 5);`;
    expect(await check(projectOf({ 'limits.ts': limits, 'other.ts': other }))).toMatchObject([{ verdict }]);
  });

  test('a class answers for what it inherits from a file that is not checked', async () => {
    const root = projectOf({
      'base.ts': `export class Base { size = 8; shrink(by: () => number): void { this.size -= by() ** 0.5; } }`,
      'sub.ts': `import { invariant } from 'ts-proviso'; import { Base } from './base';
        @invariant((self) => self.size >= 0) export class Sub extends Base {}`,
    });
    expect(await check(root, 'sub.ts')).toMatchObject([
      { file: 'base.ts', verdict: expect.not.stringMatching('proved') },
      { file: 'sub.ts' },
    ]);
  });

  test('a proof that TypeScript itself could undermine says how', async () => {
    const [{ verdict, assumptions }] = (await check.alone({
      'main.ts': `import { ensures } from 'ts-proviso';
        export class Page { @ensures((it) => typeof it !== 'string') limit(options: { limit?: number }) { return options.limit; } }`,
    })) as any;
    expect([verdict, assumptions.join()]).toEqual([
      'proved',
      expect.stringMatching(/wider arguments.*wider type.*optional property/),
    ]);
  });

  test('a counterexample says where to find what its file lacks', async () => {
    const root = projectOf({
      'base.ts': `import { contracted, ensures } from 'ts-proviso';
        @contracted export class Base { unit() { return 1; } @ensures((it) => it > 0) pair() { return 2 * this.unit(); } }`,
      'free.ts': `import { Base } from './base'; export class Free extends Base { override unit() { return 0; } }`,
    });
    const counterexample = expect.stringMatching(/^\/\/ Free is in .*free\.ts\.\nconst free = new Free/);
    expect(await check(root)).toMatchObject([{ file: 'base.ts', counterexample }]);
  });
});

describe('a replay', () => {
  const check = useChecker({ ...LIMITS, time: { ...LIMITS.time, replay: 5000 } });
  const verdictOn = async (body: string, before = '') => {
    const root = projectOf({
      'limits.ts': `const LIMIT = 3; export { LIMIT as MAX }; throw new Error('limits.ts ran');`,
      'main.ts': `import { ensures } from 'ts-proviso';
        import { writeFileSync } from 'node:fs';
        import { MAX } from './limits';
        ${before}
        export class Job {
          @ensures((it) => it < MAX) run(): number { ${body}; return MAX; }
        }`.replaceAll('MARK', JSON.stringify(mark)),
    });
    const [{ verdict }] = (await check(root)) as any;
    return { verdict, wrote: existsSync(mark) };
  };
  const mark = join(writeProject({}), 'mark');

  test("runs the declarations that it needs, and none of the modules' other statements", async () => {
    expect(await verdictOn('', `writeFileSync(MARK, '');`)).toEqual({ verdict: 'refuted', wrote: false });
  });

  test.each([
    `writeFileSync(MARK, '')`,
    `require('node:fs').writeFileSync(MARK, '')`,
    `process.getBuiltinModule('node:fs').writeFileSync(MARK, '')`,
  ])('does no I/O: %s', async (body) => {
    expect(await verdictOn(body)).toEqual({ verdict: 'unknown', wrote: false });
  });

  test('that never ends is given up', async () => {
    expect(await verdictOn(`[1].values().next(); for (let i = 0; Math.sqrt(i) >= 0; ) i++`)).toEqual({
      verdict: 'unknown',
      wrote: false,
    });
    expect(await verdictOn(`new Function('for (;;);')()`)).toEqual({ verdict: 'unknown', wrote: false });
  });
});

describe('out of work', () => {
  const check = useChecker({ ...LIMITS, proofs: 100_000, search: 100_000 });

  test('what defeats the solver is unknown', async () => {
    const root = projectOf({
      'cubes.ts': `import { ensures, requires } from 'ts-proviso';
        import { allOf, between, integer } from 'ts-proviso/guards';
        const small = allOf(integer, between(1, 100_000));
        export class Cubes {
          @requires.args([small, small, small])
          @ensures((gap) => gap !== 0)
          gap(a: number, b: number, c: number): number { return a * a * a + b * b * b - c * c * c; }
        }`,
    });
    expect(await check(root)).toMatchObject([{ verdict: 'unknown', reason: expect.any(String) }]);
  });
});
