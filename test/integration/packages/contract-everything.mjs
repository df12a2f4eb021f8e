// Bundles a workload, and puts contracts in the text of the packages that it imports.
import fs from 'node:fs';
import { join } from 'node:path';
import esbuild from 'esbuild';
import ts from 'typescript';
import { project, scratch } from '../support.mjs';

const OBSERVER = JSON.stringify(join(project, 'test/integration/packages/observer.mjs'));
const CLAUSES = '@contracts.requires(() => true) @contracts.ensures(() => true) ';

/** The decorators to insert, as [position, text]. */
function decoratorsFor(file, { mode, isObserved }) {
  const insertions = [];
  let classes = 0;
  const visit = (node) => {
    // `experimentalDecorators` cannot stand on a class expression, a #private member or both halves of a pair.
    if (ts.isClassDeclaration(node) || (ts.isClassExpression(node) && mode === 'standard')) {
      classes++;
      insertions.push([node.getStart(), `@contracts.invariant(${isObserved ? 'observer.holds' : '() => true'}) `]);
      const decorated = new Set();
      for (const member of node.members) {
        const isAccessor = ts.isGetAccessor(member) || ts.isSetAccessor(member);
        if (!isAccessor && !ts.isMethodDeclaration(member)) continue;
        if (mode === 'legacy' && (ts.isPrivateIdentifier(member.name) || decorated.has(member.name.getText())))
          continue;
        if (isAccessor) decorated.add(member.name.getText());
        insertions.push([member.getStart(), CLAUSES + (isObserved ? '@observer.observed ' : '')]);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return { classes, insertions };
}

function withContracts(text, options) {
  const file = ts.createSourceFile('module.ts', text, ts.ScriptTarget.Latest, true);
  const { classes, insertions } = decoratorsFor(file, options);
  if (!classes) return { classes, contents: text };
  const decorated = insertions
    .sort(([a], [b]) => b - a)
    .reduce((result, [at, decorators]) => result.slice(0, at) + decorators + result.slice(at), text);
  const imports = `import * as contracts from 'ts-proviso'; import * as observer from ${OBSERVER};`;
  const compilerOptions = { target: 'ES2022', module: 'ESNext', experimentalDecorators: options.mode === 'legacy' };
  return { classes, contents: ts.transpileModule(imports + decorated, { compilerOptions }).outputText };
}

/** Without a `mode`, the packages are left as they are. */
export async function bundle(workload, options = {}) {
  const file = join(scratch('packages'), 'main.mjs');
  let classes = 0;
  const plugin = {
    name: 'contract-everything',
    setup(build) {
      build.onLoad({ filter: /node_modules.*\.m?js$/ }, ({ path }) => {
        const result = withContracts(fs.readFileSync(path, 'utf8'), options);
        classes += result.classes;
        return { contents: result.contents };
      });
    },
  };
  await esbuild.build({
    entryPoints: [workload],
    outfile: file,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    logLevel: 'error',
    external: ['ts-proviso', 'node:*'],
    // These pick the builds that are ES modules with real classes.
    platform: 'neutral',
    conditions: ['es2015', 'module'],
    mainFields: ['module', 'main'],
    plugins: options.mode ? [plugin] : [],
  });
  return { file, classes };
}
