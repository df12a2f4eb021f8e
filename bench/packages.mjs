// Real packages, with an invariant on each of their classes.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';
import { fastestTimes } from './compare.mjs';
import { figure, MODES, printTable } from './harness.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `mainFields` and `conditions` pick the build of each package that has real classes. */
export const packages = {
  yaml: { title: '`YAML.parse` of 40 services', mainFields: ['module'] },
  rxjs: { title: 'rxjs: 500 values through a subject and six operators', conditions: ['es2015'] },
  'js-sdsl': { title: 'js-sdsl: 500 keys through a tree, a heap and a deque', mainFields: ['main'] },
};

/** Where the classes of a module start. `experimentalDecorators` cannot stand on a class expression. */
function classPositions(text) {
  const positions = [];
  const visit = (node) => {
    if (ts.isClassDeclaration(node)) positions.push(node.getStart());
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('module.js', text, ts.ScriptTarget.Latest, true));
  return positions;
}

function withInvariants(text, mode) {
  const positions = classPositions(text);
  if (!positions.length) return text;
  const decorate = (result, at) => `${result.slice(0, at)}@soundnessInvariant() ${result.slice(at)}`;
  const compilerOptions = { target: 'ES2022', module: 'ESNext', experimentalDecorators: mode === 'legacy' };
  return ts.transpileModule(positions.reduceRight(decorate, text), { compilerOptions }).outputText;
}

/** Bundles a package's workload, and gives the file. Without a `mode`, the package is left as it is. */
async function bundle(name, mode) {
  const { mainFields, conditions } = packages[name];
  const outfile = here(`dist/${name}-${mode ?? 'plain'}.mjs`);
  const plugin = {
    name: 'invariants',
    setup({ onLoad, onResolve }) {
      onResolve({ filter: /^ts-proviso$/ }, () => ({ path: '../../dist/index.mjs', external: true }));
      if (!mode) return;
      onLoad({ filter: /node_modules.*\.js$/ }, ({ path }) => ({
        contents: withInvariants(readFileSync(path, 'utf8'), mode),
      }));
    },
  };
  await build({
    entryPoints: [here(`programs/${name}.mjs`)],
    inject: [here('programs/soundness.mjs')],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    platform: 'neutral',
    mainFields,
    conditions,
    logLevel: 'error',
    plugins: [plugin],
  });
  return outfile;
}

/** Prints the time of the workload of each package that `wants` picks, as it is and with invariants. */
export async function benchPackages({ wants, rounds }) {
  const rows = [];
  for (const [name, { title }] of Object.entries(packages).filter(([name]) => wants(name))) {
    const entrants = [{ file: await bundle(name), badInput: 'accepts' }];
    for (const mode of MODES) entrants.push({ file: await bundle(name, mode), badInput: 'refuses' });
    const [plain, ...ours] = fastestTimes(title, entrants, rounds).map((ns) => ns / 1000);
    rows.push([
      title,
      figure(plain),
      ours.map(figure).join(' / '),
      ours.map((time) => figure(time / plain)).join(' / '),
    ]);
  }
  if (!rows.length) return;
  printTable('Microseconds for a workload of a real package (standard / legacy decorators)', [
    ['Work', 'plain', 'With an invariant on each class', 'Ratio'],
    ...rows,
  ]);
}
