import { mkdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Checker, LIMITS } from '../../src/tools/check/checker';
import { inSourceOrder } from '../../src/tools/check/output/places';
import { loadProject } from '../../src/tools/cli/load-project';
import { type Files, writeProject } from '../tools/harness';

export const repository = join(__dirname, '../..');

/** A project that has the built library and a compiler installed. */
export function projectOf(files: Files, compilerOptions = {}) {
  const options = {
    target: 'ES2022',
    module: 'Preserve',
    lib: ['ES2023'],
    strict: true,
    types: [],
    ...compilerOptions,
  };
  const root = writeProject({ 'tsconfig.json': JSON.stringify({ compilerOptions: options }), ...files });
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  symlinkSync(repository, join(root, 'node_modules/ts-proviso'), 'junction');
  symlinkSync(join(repository, 'node_modules/typescript'), join(root, 'node_modules/typescript'), 'junction');
  return root;
}

/** A checker for the tests of one file. It gives the verdicts on a project, or on some of its files. */
export function useChecker(limits = LIMITS) {
  const checker = new Checker({ z3: require.resolve('z3-solver'), library: join(repository, 'dist'), limits });
  afterAll(() => checker.stop());
  return async (root: string, ...names: string[]) => {
    const { project, paths, components } = loadProject(root);
    const chosen = names.length > 0 ? names.map((name) => join(root, name)) : paths;
    const findings = inSourceOrder(await checker.check(project, { chosen, unread: components() }));
    return findings.map(({ node, file, ...finding }) => ({ ...finding, file: basename(file) }));
  };
}
