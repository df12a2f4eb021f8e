import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runCommand } from '../../src/tools/cli/run';
import manifest from '../../package.json';
import { writeProject } from './harness';

const checkout = resolve(__dirname, '../..');
const MAIN = `import { ensures, requires } from 'ts-proviso';
export class Account {
  @requires((amount) => amount > 0)
  @requires((amount) => amount < 100, { always: true })
  @ensures((left) => left >= 0)
  take(amount: number): number { return 10 - amount; }
}
`;

function project(files = {}, options = {}) {
  const compilerOptions = { lib: ['es2022'], types: [], skipLibCheck: true, rootDir: 'src', outDir: 'out', ...options };
  const root = writeProject({
    'base.json': '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "nodenext" } }',
    'tsconfig.json': `// a comment\n${JSON.stringify({ extends: './base.json', compilerOptions, include: ['src'] })}`,
    'src/main.ts': MAIN,
    'node_modules/.keep': '',
    ...files,
  });
  symlinkSync(checkout, join(root, 'node_modules/ts-proviso'), 'junction');
  symlinkSync(join(checkout, 'node_modules/typescript'), join(root, 'node_modules/typescript'), 'junction');
  const read = (name = 'out/main.js') => readFileSync(join(root, name), 'utf8');
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  return { root, read, node, wrote: () => existsSync(join(root, 'out')) };
}

function proviso(...args: string[]) {
  const printed = { log: [] as string[], warn: [] as string[], error: [] as string[] };
  for (const method of ['log', 'warn', 'error'] as const) {
    jest.spyOn(console, method).mockImplementation((text) => printed[method].push(text));
  }
  const status = runCommand(args, '1.2.3');
  jest.restoreAllMocks();
  return { status, out: printed.log.join('\n'), err: [...printed.warn, ...printed.error].join('\n') };
}

describe('the installed command', () => {
  const bin = join(checkout, manifest.bin.proviso);

  test('has a shebang and prints its version', () => {
    expect(readFileSync(bin, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(project().node(bin, '--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  });

  test('keeps none of the trees that it has planned on, so that it needs little more heap than tsc', () => {
    const body = 'total += [total, n].length;'.repeat(400);
    const source = `import { requires } from 'ts-proviso';
      export class Till { @requires((n: number) => n > 0) add(n: number) { let total = 0; ${body} } }`;
    const { node } = project({
      ...Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`src/till${index}.ts`, source])),
      'probe.cjs': `require('typescript').sys.writeFile = () => { gc(); console.log(process.memoryUsage().heapUsed / 2 ** 20); process.exit(); };`,
    });
    const megabytesAtEmit = (...flags) =>
      parseFloat(node('--expose-gc', '-r', './probe.cjs', bin, 'build', ...flags).stdout);
    // With nothing to rewrite, no file is planned. The trees of these would take about 15 MB.
    const extra = megabytesAtEmit('--strip', '--keep', 'requires', '--inline') - megabytesAtEmit('--no-source-text');
    expect(extra).toBeLessThan(5);
  });

  test('emits what tsc does, strips on request, and leaves tsc no stale record', () => {
    const { node, read } = project({}, { declaration: true, sourceMap: true, incremental: true });
    const tsc = () => expect(node('node_modules/typescript/bin/tsc').stdout).toBe('');
    const outputs = () => ['js', 'js.map', 'd.ts'].map((extension) => read(`out/main.${extension}`));
    tsc();
    const checked = outputs();

    expect(node(bin, 'build', '--strip')).toMatchObject({
      status: 0,
      stdout: 'Removed 2 clauses, kept 1.\n',
      stderr: '',
    });
    const take = (amount) => node('-p', `new (require('./out/main').Account)().take(${amount})`);
    expect(take(20).stdout).toBe('-10\n');
    expect(take(200).stderr).toContain('PreconditionViolation: Account.take requires amount < 100');
    tsc();
    expect(outputs()).toEqual(checked);
    expect(node(bin, 'build')).toMatchObject({ status: 0, stdout: 'Kept all clauses.\n' });
    expect(node(bin, 'build', '--keep', 'requires').stdout).toContain('only with --strip');
    expect(take(200).stderr).toContain('Contract: src/main.ts:');
    expect(node(bin, 'build', '--no-source-text').status).toBe(0);
    expect(outputs()).toEqual(checked);
  });
});

describe('proviso build', () => {
  test('keeps a level and adds null checks', () => {
    const { root, read } = project();
    expect(
      proviso('build', '-p', join(root, 'tsconfig.json'), '--strip', '--keep', 'requires', '--null-checks'),
    ).toEqual({
      status: 0,
      out: 'Removed 1 clause, kept 2. Added 1 null check.',
      err: '',
    });
    expect(read()).toContain('nullChecked(["amount"])');
  });

  test('reads UTF-16, and warns with file and line', () => {
    const text = `\uFEFF${MAIN.replace('{ always: true }', 'String(1)').replace('ts-proviso', './dbc')}`;
    const { root } = project({
      'src/main.ts': Buffer.from(text, 'utf16le'),
      'src/dbc.ts': Buffer.from(`\uFEFFexport * from 'ts-proviso';`, 'utf16le').swap16(),
    });
    expect(proviso('build', '-p', root, '--strip')).toEqual({
      status: 0,
      out: 'Removed 2 clauses, kept 1.',
      err: expect.stringMatching(/main\.ts:4:3: This 'requires' is not stripped/),
    });
  });

  test('with --strict lists every warning, and writes nothing', () => {
    const unreadable = MAIN.replace('{ always: true }', 'String(1)');
    const { root, wrote } = project({ 'src/main.ts': unreadable, 'src/other.ts': unreadable });
    expect(proviso('build', '-p', root, '--strip', '--strict')).toEqual({
      status: 1,
      out: '',
      err: expect.stringMatching(/main\.ts:4:3: This 'requires'.*\n.*other\.ts:4:3: .*\n.* fails for 2 warnings\.$/),
    });
    expect(wrote()).toBe(false);
    expect(proviso('build', '-p', root, '--strict')).toMatchObject({
      status: 0,
      out: expect.stringContaining('--strict has an effect only'),
    });
    expect(proviso('build', '-p', project().root, '--strip', '--strict')).toMatchObject({ status: 0, err: '' });
  });

  test.each([
    ['to parse', `${'('.repeat(20_000)}amount > 0${')'.repeat(20_000)}`],
    ['to bind', `(amount as any)${'.next'.repeat(20_000)}`],
  ])('names the file of a predicate that is too deep %s', (_, condition) => {
    const { root } = project({ 'src/other.ts': MAIN.replace('amount > 0', condition) });
    for (const flags of [[], ['--strip']]) {
      const { status, err } = proviso('build', '-p', root, ...flags);
      expect([status, err.split('\n').at(-1)]).toEqual([
        1,
        expect.stringMatching(/other\.ts(:3)?: .* nested too deeply/),
      ]);
    }
  });

  const wrongPredicate = { 'src/main.ts': MAIN.replace('amount > 0', 'amount.length > 0') };
  test.each([
    ['a type error in a clause that is stripped', wrongPredicate, {}, 2, /main\.ts\(3,32\): error TS2339/],
    ['a type error under noEmitOnError', wrongPredicate, { noEmitOnError: true }, 1, /error TS2339/],
    ['a syntax error', { 'src/other.ts': '\nconst = 1;' }, {}, 1, /other\.ts\(2,7\): error TS1134/],
    ['a faulty tsconfig', {}, { strcit: true }, 1, /tsconfig\.json\(2,\d+\): error TS5025/],
    ['null checks without strictNullChecks', {}, { strict: false }, 1, /nullChecks needs "strictNullChecks"/],
  ])('reports %s', (_, files, options, status, message) => {
    const { root, wrote } = project(files, options);
    const result = proviso('build', '-p', root, '--strip', '--keep', 'requires', '--null-checks');
    expect(result.out + result.err).toMatch(message);
    expect([result.status, wrote()]).toEqual([status, status === 2]);
  });

  test('says so when the tsconfig lets it write nothing', () => {
    expect(proviso('build', '-p', project({}, { noEmit: true }).root, '--strip')).toMatchObject({
      status: 0,
      out: 'No JavaScript was written: the tsconfig sets noEmit.',
    });
  });
});

describe('imports are resolved by the options of the project:', () => {
  const main = (from) => `import { requires } from '${from}'; import { policy } from '#policy';
    export class A { @requires((n: number) => n > 0, policy) m(n: number) {} }`;

  test.each([
    ['commonjs', { node: './out/strict.js', default: './out/lax.js' }],
    ['commonjs', { require: './out/strict.js', import: './out/lax.js' }],
    ['module', { require: './out/lax.js', import: './out/strict.js' }],
  ])('in a package of type %s with the conditions %j, and with an alias of the library', (type, policy) => {
    const { root } = project({
      'package.json': JSON.stringify({ type, imports: { '#policy': policy, '#contracts': 'ts-proviso' } }),
      'src/main.ts': main('#contracts'),
      'src/strict.ts': 'export const policy = { always: true };',
      'src/lax.ts': 'export const policy = { always: false };',
    });
    expect(proviso('build', '-p', root, '--strip')).toEqual({ status: 0, out: 'Removed 0 clauses, kept 1.', err: '' });
  });
});

test.each([{ composite: true }, {}])('with %j, tsc -b does not take stripped output for its own', (options) => {
  const { root, node, read } = project({}, options);
  const tsc = () => node('node_modules/typescript/bin/tsc', '-b');
  tsc();
  const checked = read();
  proviso('build', '-p', root, '--strip');
  expect(read()).not.toBe(checked);
  tsc();
  expect(read()).toBe(checked);
});

describe('a tsconfig that only has references', () => {
  const member = (references: string[] = []) =>
    JSON.stringify({
      extends: '../base.json',
      compilerOptions: {
        composite: true,
        lib: ['es2022'],
        types: [],
        skipLibCheck: true,
        rootDir: 'src',
        outDir: 'out',
      },
      references: references.map((path) => ({ path })),
    });
  function solution(files = {}) {
    const made = project({
      'tsconfig.json': '{ "files": [], "references": [{ "path": "app" }] }',
      'core/package.json': '{ "name": "core", "main": "out/index.js", "dependencies": { "ts-proviso": "*" } }',
      'core/tsconfig.json': member(),
      'core/src/index.ts': MAIN,
      'app/tsconfig.json': member(['../core']),
      'app/src/main.ts': `import { requires } from 'ts-proviso'; import { Account } from 'core';
        export class Savings extends Account { @requires((n) => n === 0) override take(n: number) { return n; } }`,
      ...files,
    });
    symlinkSync(join(made.root, 'core'), join(made.root, 'node_modules/core'), 'junction');
    return made;
  }

  test('has its projects built in order, each reading the source of those that it refers to', () => {
    const { root, node } = solution();
    expect(proviso('build', '-p', root, '--strip')).toEqual({ status: 0, out: 'Removed 3 clauses, kept 1.', err: '' });
    const take = (amount) => node('-p', `new (require('./app/out/main').Savings)().take(${amount})`);
    expect(take(-5).stdout).toBe('-5\n');
    expect(take(200).stderr).toContain('PreconditionViolation: Savings.take requires amount < 100');
  });

  test('has them documented before they are built', () => {
    const { out } = proviso('docs', '-p', solution().root, '--inherited');
    expect(out.match(/^In .*/gm)).toEqual(['In `app/src/main.ts`.', 'In `core/src/index.ts`.']);
    expect(out.slice(0, out.indexOf('## Account'))).toContain('| or | `amount > 0` | Account |');
  });

  test.each([
    ['a project that is missing', { 'app/tsconfig.json': member(['../gone']) }, /cannot find .*gone.*, which .*app/],
    [
      'a circle',
      { 'core/tsconfig.json': member(['../app']) },
      /references form a circle: .*app.* -> .*core.* -> .*app/,
    ],
    ['no files anywhere', { 'tsconfig.json': '{ "include": ["none"], "references": [] }' }, /has no files/],
  ])('is an error with %s', (_, files, message) => {
    expect(proviso('build', '-p', solution(files).root)).toEqual({
      status: 1,
      out: '',
      err: expect.stringMatching(message),
    });
  });
});

test('proviso docs prints the page, or writes it to a file', () => {
  const { root, read } = project();
  const { status, out } = proviso('docs', '-p', root);
  expect([status, out]).toEqual([0, expect.stringContaining('## Account\n\nIn `src/main.ts`.')]);
  expect(proviso('docs', '-p', root, '--out', join(root, 'docs/contracts.md'))).toEqual({
    status: 0,
    out: '',
    err: '',
  });
  expect(read('docs/contracts.md')).toBe(`${out}\n`);
});

test('proviso docs shows more with --all and --inherited', () => {
  const { root } = project({ 'src/local.ts': "import { Account } from './main'; class Local extends Account {}" });
  const pageWith = (...flags) => proviso('docs', '-p', root, ...flags).out;
  expect(pageWith()).not.toContain('Local');
  expect(pageWith('--all')).toContain('Inherited from Account: [`take`](#accounttake).');
  expect(pageWith('--all', '--inherited')).toContain('### `Local.take`');
});

test('--help lists the commands', () => {
  expect(proviso('build', '-h')).toMatchObject({
    status: 0,
    out: expect.stringMatching(/proviso build .*--inline.*proviso docs/s),
  });
});

test.each([
  [[], 'Name a command'],
  [['biuld'], "Unknown command 'biuld'"],
  [['build', '--stirp'], "Unknown option '--stirp'. See proviso --help."],
  [['build', 'main.ts'], "Unexpected argument 'main.ts'"],
  [['build', '--keep'], "'--keep <value>' argument missing"],
  [['build', '--keep', 'all'], "must be 'requires' or 'ensures', not 'all'"],
  [['docs', '--strip'], "'docs' has no option --strip"],
  [['build', '-p', 'nowhere.json'], 'nowhere.json. Name a tsconfig file or its folder with -p.'],
])('proviso %j fails with a reason', (args, reason) => {
  expect(proviso(...args)).toEqual({ status: 1, out: '', err: expect.stringContaining(reason) });
});
