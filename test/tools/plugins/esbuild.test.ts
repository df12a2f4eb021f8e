import { readFileSync } from 'node:fs';
import { context, type Plugin } from 'esbuild';
import byDefault, { proviso } from 'ts-proviso/esbuild';
import { esbuildOptions, withEsbuild } from './bundlers';
import { createProject, runBundle, writeFiles } from './workspace';

const {
  bank,
  bankReports,
  closeFrame,
  everyExtension,
  extensions,
  halving,
  withoutContracts,
} = require('./projects.cjs');

const strip = () => proviso({ strip: true });
const check = () => proviso({ strip: false });
const loading = (filter: RegExp, edit = (text: string) => text): Plugin => ({
  name: 'other',
  setup: (build) =>
    build.onLoad({ filter }, ({ path }) => ({ contents: edit(readFileSync(path, 'utf8')), loader: 'ts' })),
});

test('the plugin is the default export too', () => {
  expect(byDefault).toBe(proviso);
});

describe.each([
  ['standard', false],
  ['legacy', true],
])('%s decorators', (_, experimentalDecorators) => {
  test('strip to the minified bundle of the contract-free twin', async () => {
    const options = { minify: true };
    const bundle = await withEsbuild(createProject(bank, { experimentalDecorators }), [strip()], options);
    const twin = await withEsbuild(createProject(withoutContracts(bank), { experimentalDecorators }), [], options);
    expect(bundle).toEqual({ code: twin.code, warnings: [] });
  });

  test.each([
    ['checked', { strip: false }],
    ['stripped', { strip: true }],
    ['keepingRequires', { strip: true, keep: 'requires' }],
    ['nullChecked', { strip: false, nullChecks: true }],
  ] as const)('run %s, and a stack trace leads to the right line and column', async (report, options) => {
    const root = createProject(bank, { experimentalDecorators });
    await withEsbuild(root, [proviso(options)]);
    const printed = runBundle(root);
    expect(JSON.parse(printed.split('\n')[0]!)).toEqual(bankReports[report]);
    expect(printed).toMatch(closeFrame);
  });

  test.each(['esnext', 'es2020'])('leave inlined classes their names, for %s', async (target) => {
    const main = `import { contracted, requires } from 'ts-proviso';
      class NotFound extends Error {
        static code = this.name;
        constructor() { super(); this.name = new.target.name; }
        @requires((n) => n >= 400) withStatus(n: number) { return this; }
      }
      @contracted class Repo { @requires((other) => other instanceof Repo) join(other: object) {} }
      class UserRepo extends Repo { override join(other: object) {} }
      const Cache = class extends Repo { override join(other: object) {} };
      class _Inner { @requires((n) => n > 0) go(n: number) {} }
      console.log(new NotFound().name, NotFound.code, Repo.name, UserRepo.name, Cache.name, _Inner.name);`;
    const root = createProject({ 'src/main.ts': main }, { experimentalDecorators });
    const plugin = proviso({ strip: true, keep: 'requires', inline: true, strict: true });
    await withEsbuild(root, [plugin], { target });
    expect(runBundle(root)).toBe('NotFound NotFound Repo UserRepo Cache _Inner\n');
  });
});

test('checks and strips every kind of script', async () => {
  const root = createProject(everyExtension);
  await withEsbuild(root, [check()]);
  expect(runBundle(root)).toBe('refused\n'.repeat(extensions.length));
  await withEsbuild(root, [strip()]);
  expect(runBundle(root)).toBe('1.5\n'.repeat(extensions.length));
});

describe('a class with a class decorator', () => {
  const contracted = (body: string) => `import { invariant } from 'ts-proviso';
@invariant((self: Gauge) => self.level >= 0)
${body}`;

  test('keeps its name, and is checked when built through it', async () => {
    const source = contracted(`class Gauge {
  constructor(public level: number) {}
  static broken() { return new Gauge(-1); }
}
try { Gauge.broken(); } catch (error) { console.log(error.name, error.target, Gauge.name); }`);
    const root = createProject({ 'src/main.ts': source });
    await withEsbuild(root, [check()]);
    expect(runBundle(root)).toBe('InvariantViolation Gauge.constructor Gauge\n');
  });

  test("keeps the build's JSX factory, loaders and class field semantics", async () => {
    const body = `class Gauge {
  level = this.start;
  unset?: number;
  constructor(private start: number) {}
}
console.log(<b>{Object.keys(new Gauge(1)).join()}</b>);
import { h } from './h';
import './view';`;
    const root = createProject(
      {
        'src/main.ts': "import './gauge';",
        'src/gauge.tsx': contracted(body),
        'src/view.js': contracted(
          "class Gauge { level = 0; }\nconsole.log(<i>js</i>);\nimport { h } from './h';",
        ).replace(': Gauge', ''),
        'src/h.ts': 'export const h = (tag: string, _: null, text: string) => `${tag}:${text}`;',
      },
      { target: 'ES2020' },
    );
    await withEsbuild(root, [check()], { jsxFactory: 'h', loader: { '.js': 'jsx' } });
    expect(runBundle(root)).toBe('i:js\nb:start,level\n');
  });

  test.each([
    { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } },
    { tsconfigRaw: '{ /* legacy */ "compilerOptions": { "experimentalDecorators": true } }' },
    { tsconfig: 'legacy.json' },
  ])('takes its decorator mode from %j', async (options) => {
    const source = contracted('@((...args: unknown[]) => console.log(args.length)) class Gauge { level = 0; }');
    const legacy = '{ "extends": "./tsconfig.json", "compilerOptions": { "experimentalDecorators": true } }';
    const root = createProject({ 'src/main.ts': source, 'legacy.json': legacy });
    await withEsbuild(root, [check()], options);
    expect(runBundle(root)).toBe('1\n');
  });
});

describe('beside another plugin that loads scripts', () => {
  test('fails with the fix if that one takes a file with contracts', async () => {
    const build = withEsbuild(createProject(bank), [loading(/\.ts$/), strip()]);
    await expect(build).rejects.toThrow(/1 error:\n.*src\/account\.ts: .*Put proviso\(\) first/);
  });

  test('leaves it the files that have no contracts', async () => {
    const root = createProject({
      'src/main.ts': "import './halver';\nconsole.log('as written');",
      'src/halver.ts': halving(),
    });
    await withEsbuild(root, [strip(), loading(/\.ts$/, (text) => text.replace('as written', 'edited'))]);
    expect(runBundle(root)).toBe('1.5\nedited\n');
  });

  test('leaves it a file that would only get notes, and notes those that it does not want', async () => {
    const report = (name) =>
      `import { assert } from 'ts-proviso';\ntry { assert(0, '${name} as written'); } catch (e) { console.log(e.message.split('\\n')[0], e.location); }`;
    const root = createProject({
      'src/main.ts': `import './other';\n${report('main')}`,
      'src/other.ts': report('other'),
    });
    const plugins = [check(), loading(/main\.ts$/, (text) => text.replace('as written', 'edited'))];
    for (let build = 0; build < 2; build++) {
      await withEsbuild(root, plugins);
      expect(runBundle(root)).toMatch(/other as written src\/other\.ts:2\n.*main edited undefined\n$/);
    }
  });

  test('warns of a component that imports the library', async () => {
    const root = createProject({ 'src/main.ts': "import './halver.component';", 'src/halver.component': halving() });
    const printed = jest.spyOn(console, 'warn').mockImplementation();
    const { warnings } = await withEsbuild(root, [strip(), loading(/\.component$/)], { logLevel: 'warning' });
    expect(printed.mock.calls).toEqual([[`ts-proviso: ${warnings[0]?.text}`]]);
    printed.mockRestore();
    expect(warnings).toMatchObject([{ text: expect.stringMatching(/^src\/halver\.component .*stay as written/) }]);
  });
});

test('warns of stdin that imports the library', async () => {
  const root = createProject({});
  const stdin = { contents: halving(), loader: 'ts', resolveDir: root } as const;
  const options = { stdin, entryPoints: [], outdir: undefined, outfile: 'dist/main.js' };
  const { warnings } = await withEsbuild(root, [strip()], options);
  expect(warnings).toMatchObject([{ text: expect.stringMatching(/^<stdin> .*stay as written/) }]);
  await expect(withEsbuild(root, [proviso({ strip: true, strict: true })], options)).rejects.toThrow('stay as written');
});

test('with `strict`, fails at a contract that stays', async () => {
  const root = createProject({
    'src/main.ts': "import { assert } from 'ts-proviso';\nassert(Date.now() > 0, String(1));",
  });
  await expect(withEsbuild(root, [proviso({ strip: true, strict: true })])).rejects.toMatchObject({
    errors: [{ text: expect.stringContaining('is not stripped'), location: { file: 'src/main.ts', line: 2 } }],
  });
});

test('names the file of a predicate that is too deep to read', async () => {
  const root = createProject({
    'src/main.ts': `import { assert } from 'ts-proviso'; assert(globalThis${'.self'.repeat(20_000)});`,
  });
  const naming = /main\.ts: .* nested too deeply/;
  await expect(withEsbuild(root, [strip()])).rejects.toThrow(naming);
  expect((await withEsbuild(root, [check()])).warnings).toMatchObject([{ text: expect.stringMatching(naming) }]);
});

test('leaves alone a script that the build imports as text', async () => {
  const root = createProject({
    'src/main.ts': "import text from './halver.example.ts';\nprocess.stdout.write(text);",
    'src/halver.example.ts': halving(),
  });
  await withEsbuild(root, [strip()], { loader: { '.example.ts': 'text' } });
  expect(runBundle(root)).toBe(halving());
});

test('a rebuild sees that a module has begun to re-export contracts', async () => {
  const root = createProject({
    'src/contracts.ts': 'export const requires = () => () => console.log("not ours");',
    'src/main.ts': halving('~contracts'),
  });
  const build = await context({ ...esbuildOptions(root, [strip()]), alias: { '~contracts': './src/contracts.ts' } });
  try {
    await build.rebuild();
    expect(runBundle(root)).toBe('not ours\n1.5\n');
    writeFiles(root, { 'src/contracts.ts': "export { requires } from 'ts-proviso';" });
    await build.rebuild();
    expect(runBundle(root)).toBe('1.5\n');
  } finally {
    await build.dispose();
  }
});

test.each([
  ['bundled', []],
  ['external', ['ts-proviso']],
])('strips the library under an alias, when it is %s', async (_, external) => {
  const root = createProject({ 'src/main.ts': halving('dbc') });
  await withEsbuild(root, [strip()], { alias: { dbc: 'ts-proviso' }, external });
  expect(runBundle(root)).toBe('1.5\n');
});

test('reads the file that the build resolves a relative import to', async () => {
  const root = createProject({
    'src/main.ts': `import { policy } from './policy';\n${halving().replace('=== 0)', '=== 0, policy)')}`,
    'src/policy.ts': 'export const policy = { always: false };',
    'src/policy.node.ts': 'export const policy = { always: true };',
  });
  await withEsbuild(root, [strip()], { resolveExtensions: ['.node.ts', '.ts'] });
  expect(runBundle(root)).toBe('refused\n');
});

test('a syntax error gives file and line', async () => {
  const root = createProject({ 'src/main.ts': halving().replace('even / 2', 'even /') });
  await expect(withEsbuild(root, [strip()])).rejects.toMatchObject({
    errors: [{ pluginName: 'ts-proviso', location: { file: expect.stringMatching(/src\/main\.ts$/), line: 6 } }],
  });
});
