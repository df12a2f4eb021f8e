// What `proviso check` decides, and how long the whole command takes.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { figure, median, printTable } from './harness.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const VERDICTS = ['proved', 'refuted', 'edge', 'unknown'];

const TRIVIAL = `import { invariant } from 'ts-proviso';
  @invariant((self) => self.size > 0) export class Box { constructor(readonly size: 1 | 2) {} }`;

/** No cube is the sum of two, and the solver cannot show that. */
const HOPELESS = `import { ensures, requires } from 'ts-proviso';
  import { allOf, between, integer } from 'ts-proviso/guards';
  const small = allOf(integer, between(1, 100_000));
  export class Cubes {
    ${Array.from(
      { length: 20 },
      (_, at) => `@requires.args([small, small, small]) @ensures((gap) => gap !== 0)
        gap${at}(a: number, b: number, c: number): number { return a * a * a + b * b * b - c * c * c; }`,
    ).join('\n')}
  }`;

function checkFolder(cwd) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [join(root, 'dist/cli.cjs'), 'check', '--json'], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  if (!stdout.startsWith('{')) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, findings: JSON.parse(stdout).findings };
}

function checkSources(sources) {
  const folder = mkdtempSync(join(tmpdir(), 'ts-proviso-check-'));
  try {
    const compilerOptions = { target: 'ES2022', module: 'Preserve', strict: true, types: [] };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(root, join(folder, 'node_modules/ts-proviso'), 'junction');
    symlinkSync(join(root, 'node_modules/typescript'), join(folder, 'node_modules/typescript'), 'junction');
    sources.forEach((source, at) => writeFileSync(join(folder, `file${at}.ts`), source));
    return checkFolder(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The classes of a folder, as they stand and with the bugs that its bugs.ts plants. */
function corpusIn(folder) {
  const read = (name) => readFileSync(join(root, folder, `${name}.ts`), 'utf8');
  const listed = {};
  new Function('exports', ts.transpile(read('bugs'), { module: 'CommonJS', target: 'ES2022' }))(listed);
  const twins = listed.BUGS.map(({ name }) => read(name));
  return { twins, bugs: listed.BUGS.map(({ mended, planted }, at) => twins[at].split(mended).join(planted)) };
}

export function benchCheck({ rounds }) {
  const { twins, bugs } = corpusIn('test/check/corpus');
  const fresh = corpusIn('bench/fresh-classes');

  const runs = {
    [`${twins.length} mended twins`]: checkSources(twins),
    [`${bugs.length} planted bugs`]: checkSources(bugs),
    [`${fresh.twins.length} fresh twins`]: checkSources(fresh.twins),
    [`${fresh.bugs.length} fresh bugs`]: checkSources(fresh.bugs),
    'samples/': checkFolder(join(root, 'samples')),
    'A class that defeats the solver': checkSources([HOPELESS]),
  };
  printTable('Verdicts of proviso check', [
    ['Source', ...VERDICTS, 'Files refuted', 'Seconds'],
    ...Object.entries(runs).map(([name, { findings, seconds }]) => [
      name,
      ...VERDICTS.map((verdict) => findings.filter((it) => it.verdict === verdict).length),
      new Set(findings.filter(({ verdict }) => verdict === 'refuted').map(({ file }) => file)).size,
      figure(seconds),
    ]),
  ]);

  const time = (sources) => median(Array.from({ length: rounds }, () => checkSources(sources).seconds));
  const ten = twins.filter((_, at) => at % 3 === 0).slice(0, 10);
  const [start, few, many] = [[TRIVIAL], ten, Array(10).fill(ten).flat()].map(time);
  const row = (count, seconds) => [
    count,
    figure(seconds),
    ((seconds - start) / count).toFixed(2),
    figure((seconds - start) / (few - start)),
  ];
  printTable('Time of proviso check', [
    ['Classes', 'Seconds', 'Each, after starting', 'Times that of 10'],
    ['Starting', figure(start), '', ''],
    row(10, few),
    row(100, many),
  ]);
}
