import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { minify } from 'terser';
import byDefault, { proviso } from 'ts-proviso/rollup';
import { transformer } from 'ts-proviso/transformer';
import { compileText, typescriptPlugin, withRollup } from './bundlers';
import { createProject, runBundle, writeFiles } from './workspace';

const {
  bank,
  bankReports,
  closeFrame,
  everyExtension,
  extensions,
  halving,
  namedClass,
  withoutContracts,
} = require('./projects.cjs');

const strip = () => proviso({ strip: true });
const minified = async ({ code }: { code: string }) => (await minify(code, { toplevel: true })).code;

test('the plugin is the default export too', () => {
  expect(byDefault).toBe(proviso);
});

describe.each([
  ['@rollup/plugin-typescript', typescriptPlugin],
  ['a compiler that honours earlier transforms', () => compileText],
])('after %s in the list', (_, compiler) => {
  let root: string;
  let bundle: Awaited<ReturnType<typeof withRollup>>;

  beforeAll(async () => {
    root = createProject(bank);
    bundle = await withRollup(root, [compiler(root), strip()]);
  });

  test('the minified bundle is that of the contract-free twin, and nothing warns', async () => {
    const twin = createProject(withoutContracts(bank));
    expect(await minified(bundle)).toBe(await minified(await withRollup(twin, [compiler(twin)])));
    expect(bundle.warnings).toEqual([]);
  });

  test('the bundle runs unchecked, and a stack trace leads to the right line and column', () => {
    const printed = runBundle(root);
    expect(JSON.parse(printed.split('\n')[0]!)).toEqual(bankReports.stripped);
    expect(printed).toMatch(closeFrame);
  });
});

describe('@rollup/plugin-typescript', () => {
  test('still checks the source as written, and writes its declarations', async () => {
    const source = `${halving().replace('even % 2', 'even.size % 2')}export const answer = 42;\n`;
    const root = createProject({ 'src/main.ts': source }, { declaration: true });
    const { warnings } = await withRollup(root, [strip(), typescriptPlugin(root)]);
    expect(warnings).toEqual([expect.stringContaining("Property 'size' does not exist")]);
    expect(readFileSync(join(root, 'dist/main.d.ts'), 'utf8')).toContain('answer = 42');
    expect(runBundle(root)).toBe('1.5\n');
  });

  test.each([false, true])('loses no class name to tree shaking, with strip: %s', async (strip) => {
    const root = createProject(namedClass);
    await withRollup(root, [proviso({ strip }), typescriptPlugin(root)]);
    expect(runBundle(root)).toBe('Gauge.constructor\n');
  });

  test('leaves a file to an earlier plugin that replaces it, and strips what that one gives', async () => {
    const root = createProject({ 'src/main.ts': "console.log('on disk');\n" });
    const replace = { name: 'replace', load: () => halving('ts-proviso', '') };
    await withRollup(root, [replace, typescriptPlugin(root), strip()]);
    expect(runBundle(root)).toBe('1.5\n');
  });

  test('with options that no tsconfig.json shows, fails with a fix that works', async () => {
    const root = createProject({ 'src/main.ts': halving() });
    const hidden = { experimentalDecorators: true };
    await expect(withRollup(root, [strip(), typescriptPlugin(root, hidden)])).rejects.toThrow(
      /main\.ts: .* typescript\(\{ transformers: \{ before: \[transformer\(\{ strip: true \}\)\] \} \}\)/,
    );
    const transformers = { before: [transformer({ strip: true })] };
    await withRollup(root, [typescriptPlugin(root, { ...hidden, transformers })]);
    expect(runBundle(root)).toBe('1.5\n');
  });

  test('with such options, a build that only notes the source warns and goes on', async () => {
    const root = createProject({ 'src/main.ts': halving() });
    const plugins = [proviso({ strip: false }), typescriptPlugin(root, { experimentalDecorators: true })];
    const { warnings } = await withRollup(root, plugins);
    expect(warnings).toEqual([expect.stringMatching(/Reports will lack their text.*ts-proviso\/transformer/)]);
    expect(runBundle(root)).toBe('refused\n');
  });

  test('strips a file that was saved as UTF-16', async () => {
    const root = createProject({ 'src/main.ts': '' });
    writeFileSync(join(root, 'src/main.ts'), `\uFEFF${halving()}`, 'utf16le');
    await withRollup(root, [strip(), typescriptPlugin(root)]);
    expect(runBundle(root)).toBe('1.5\n');
  });

  test('strips an ES module under NodeNext that was saved with a BOM and CRLF', async () => {
    const files = { 'package.json': '{ "type": "module" }', 'dist/package.json': '{}' };
    const source = `\uFEFF${halving().replaceAll('\n', '\r\n')}`;
    const root = createProject(
      { ...files, 'src/main.ts': source },
      { module: 'NodeNext', moduleResolution: 'NodeNext' },
    );
    await withRollup(root, [strip(), typescriptPlugin(root)]);
    expect(runBundle(root)).toBe('1.5\n');
  });
});

test('strips every kind of script', async () => {
  const root = createProject(everyExtension);
  await withRollup(root, [compileText, strip()]);
  expect(runBundle(root)).toBe('1.5\n'.repeat(extensions.length));
});

test('follows an alias through an import cycle, beside @rollup/plugin-commonjs', async () => {
  const root = createProject({
    'src/contracts.ts': "import '~main';\nexport { requires } from 'ts-proviso';\n",
    'src/main.ts': halving('~contracts'),
  });
  const alias = {
    name: 'alias',
    resolveId: (id: string) => (id[0] === '~' ? join(root, `src/${id.slice(1)}.ts`) : null),
  };
  await withRollup(root, [strip(), alias, compileText, commonjs({ extensions: ['.ts'] })]);
  expect(runBundle(root)).toBe('1.5\n');
});

test('a cache that is passed by hand does not hide a change to the options of a clause', async () => {
  const root = createProject({
    'src/main.ts': `import { policy } from './policy';\n${halving().replace('=== 0)', '=== 0, policy)')}`,
    'src/policy.ts': 'export const policy = { always: false };',
  });
  const { cache } = await withRollup(root, [strip(), compileText]);
  expect(runBundle(root)).toBe('1.5\n');
  writeFiles(root, { 'src/policy.ts': 'export const policy = { always: true };' });
  await withRollup(root, [strip(), compileText], cache);
  expect(runBundle(root)).toBe('refused\n');
});

test('strips a virtual module', async () => {
  const root = createProject({ 'src/main.ts': "import 'virtual';\n" });
  const virtual = {
    name: 'virtual',
    resolveId: (id: string) => (id === 'virtual' ? '\0virtual' : null),
    load: (id: string) => (id === '\0virtual' ? halving('ts-proviso', '') : null),
  };
  await withRollup(root, [strip(), virtual]);
  expect(runBundle(root)).toBe('1.5\n');
});

test('fails where an earlier plugin has compiled the decorators away', async () => {
  const root = createProject({ 'src/main.ts': halving() });
  const early = { ...compileText, transform: { order: 'pre' as const, handler: compileText.transform as any } };
  await expect(withRollup(root, [early, strip()])).rejects.toThrow(/main\.ts: .*Put proviso\(\) first/);
});

const fromDisk = { ...compileText, transform: (_, id) => (compileText.transform as any)(readFileSync(id, 'utf8')) };

test.each(['ts-proviso', './contracts'])(
  'fails where a later plugin compiles from disk a file that imports %s',
  async (from) => {
    const root = createProject({ 'src/main.ts': halving(from), 'src/contracts.ts': "export * from 'ts-proviso';" });
    await expect(withRollup(root, [strip(), fromDisk])).rejects.toThrow(
      `from disk again, with its import of '${from}'`,
    );
  },
);

test('fails there too if the import stays for the contracts that are kept', async () => {
  const build = withRollup(createProject(bank), [proviso({ strip: true, keep: 'requires' }), fromDisk]);
  await expect(build).rejects.toThrow("from disk again, with its import of assert from 'ts-proviso'");
});

test('lets a later plugin put in a string the source of a file that keeps some contracts', async () => {
  const root = createProject(bank);
  const quoteSource = {
    name: 'quote-source',
    transform: (code, id) => `${code}export const source = ${JSON.stringify(readFileSync(id, 'utf8'))};`,
  };
  await withRollup(root, [proviso({ strip: true, keep: 'requires' }), compileText, quoteSource]);
  expect(runBundle(root)).toContain(JSON.stringify(bankReports.keepingRequires));
});

test('lets a later plugin put the source in a string', async () => {
  const root = createProject({ 'src/main.ts': halving() });
  const showSource = {
    name: 'show-source',
    transform: (code, id) => `${code}console.log(${JSON.stringify(readFileSync(id, 'utf8'))});`,
  };
  await withRollup(root, [strip(), compileText, showSource]);
  expect(runBundle(root)).toBe(`1.5\n${halving()}\n`);
});

test('a syntax error gives file and line', async () => {
  const root = createProject({ 'src/main.ts': halving().replace('even / 2', 'even /') });
  await expect(withRollup(root, [strip(), compileText])).rejects.toThrow(/src\/main\.ts:6:\d+/);
});
