import { runInNewContext } from 'node:vm';
import { buildSync, type BuildOptions } from 'esbuild';
import { programPath, report } from './run';

const ALL = ['requires', 'ensures', 'invariant'];

test.each(['import', 'require'])('the ESM and CJS builds act as one, with %s first', (first) => {
  expect(report('two-copies.mjs', { args: [first] })).toEqual({
    areTwo: true,
    keepsEarlierSettings: ['requires'],
    inherited: ALL,
    own: 'self.level < 50',
    nested: 5,
    guard: 'litres must be positive',
    borrowedClause: 'requires',
    instanceOf: [true, true, false],
    definitionError: true,
    unchecked: [],
    introspected: 1,
    scoped: ['requires', 'ensures'],
  });
});

test.each(['before', 'after'])("an app's own reflect-metadata may be loaded %s the library", (when) => {
  expect(report('own-metadata.cjs', { args: [when] })).toEqual({
    metadata: ['tanks', ['Number'], '/add'],
    thrown: ALL,
  });
});

test("contracts go along when another library copies a class's metadata", () => {
  expect(report('copied-metadata.cjs')).toEqual([{ path: 'qty', message: 'no quantity' }]);
});

test('the runtime loads only reflect-metadata, and adds no global name but Symbol.metadata', () => {
  const { added, packages } = report('footprint.cjs');
  expect(added.filter((name: string) => name !== 'Symbol.metadata')).toEqual([]);
  expect(packages).toEqual(['reflect-metadata']);
});

describe('bundled, in a realm without `process` or `require`', () => {
  function run(options: BuildOptions, strings = true) {
    const entryPoints = [programPath('bundled.cjs')];
    const { outputFiles } = buildSync({
      entryPoints,
      bundle: true,
      write: false,
      format: 'iife',
      logLevel: 'error',
      ...options,
    });
    const log = jest.fn();
    runInNewContext(outputFiles![0]!.text, { console: { log } }, { contextCodeGeneration: { strings } });
    return JSON.parse(log.mock.calls[0][0]);
  }
  const violations = [
    ['PreconditionViolation', ['0']],
    ['PostconditionViolation', ['101']],
    ['InvariantViolation', ['-1']],
  ];

  test.each([true, false])('it checks, with code generation allowed: %p', (strings) => {
    expect(run({ platform: 'neutral' }, strings)).toEqual({ result: 5, violations });
  });

  test("a bundler's `define` gives the starting settings", () => {
    const define = { 'process.env.PROVISO_LEVEL': '"requires"', 'process.env.NODE_ENV': '"production"' };
    expect(run({ define }).violations).toEqual([['PreconditionViolation', []]]);
  });

  test('minified, violations keep their class names and show the arguments', () => {
    const minified = run({ minify: true, define: { 'process.env.PROVISO_VALUES': '"show"' } }).violations;
    expect(minified).toEqual(violations.map(([name, values]) => [name, expect.arrayContaining(values as string[])]));
  });
});

test('a class that reaches a #private static through `this` keeps working, and cannot have its constructor checked', () => {
  const refusal = expect.stringMatching(/^ContractDefinitionError: Ticket.*#private/);
  expect(report('private-statics.cjs')).toEqual([1, 'invariant', refusal]);
});
