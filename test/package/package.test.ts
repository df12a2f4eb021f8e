import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';

const root = join(__dirname, '../..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

describe('the packed package', () => {
  let folder: string;
  let tarball: string;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'ts-proviso-pack-'));
    // With its scripts, npm would build dist again under the other tests.
    execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: root, stdio: 'pipe' });
    tarball = join(folder, readdirSync(folder)[0]!);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each([
    ['publint', ['run', '--strict'], 'All good!'],
    ['attw', [], 'No problems found'],
  ])('passes %s', (tool, args, verdict) => {
    const command = join(root, 'node_modules/.bin', tool);
    const { status, stdout, stderr } = spawnSync(command, [...args, tarball], { encoding: 'utf8' });
    expect(stdout + stderr).toContain(verdict);
    expect(status).toBe(0);
  });
});

describe.each(['require', 'await import'])('%s', (load) => {
  /** The installed packages that loading an entry point brings in. */
  function packagesLoadedBy(entry: string): string[] {
    // The inspector sees ES modules too, which require.cache does not.
    const script = `(async () => {
      const session = new (require('node:inspector').Session)();
      session.connect();
      const urls = [];
      session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
      ${load}('${entry}');
      session.post('Debugger.enable');
      console.log(urls.join('\\n'));
    })()`;
    const urls = execFileSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' }).split('\n');
    const paths = urls.filter((url) => url.startsWith('file:')).map((url) => relative(root, new URL(url).pathname));
    expect(paths.some((path) => path.startsWith('dist'))).toBe(true);
    return [...new Set(paths.flatMap((path) => path.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g) ?? []))];
  }

  test('of the runtime loads reflect-metadata and no other package', () => {
    expect(packagesLoadedBy('ts-proviso')).toEqual(['reflect-metadata']);
    for (const entry of ['ts-proviso/guards', 'ts-proviso/emitted']) {
      expect(['reflect-metadata']).toEqual(expect.arrayContaining(packagesLoadedBy(entry)));
    }
  });

  const plugins = [
    'rollup',
    'rolldown',
    'vite',
    'esbuild',
    'webpack',
    'rspack',
    'loader',
    'next',
    'nest',
    'nuxt',
    'eslint',
  ];
  test.each(plugins)('of the %s plugin loads no compiler and no bundler', (name) => {
    const loaded = packagesLoadedBy(`ts-proviso/${name}`);
    expect(
      loaded.filter((found) =>
        /typescript|rollup|rolldown|vite|esbuild|webpack|rspack|next|nest|nuxt|eslint/.test(found),
      ),
    ).toEqual([]);
  });
});

test('the built code imports only Node and the packages that it declares', () => {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const files = readdirSync(join(root, 'dist'), { recursive: true, encoding: 'utf8' });
  const imported = files
    .filter((file) => file.endsWith('.mjs'))
    .flatMap((file) => [...readFileSync(join(root, 'dist', file), 'utf8').matchAll(/^import .*?'([^.'][^']*)';$/gm)])
    .map(([, specifier]) => specifier!.match(/^(@[^/]+\/)?[^/]+/)![0]);
  expect(imported).toContain('reflect-metadata');
  expect(imported.filter((name) => !name.startsWith('node:') && !declared.includes(name))).toEqual([]);
});
