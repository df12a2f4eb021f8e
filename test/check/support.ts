import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Checker, LIMITS } from '../../src/tools/check/checker';
import type { Finding } from '../../src/tools/check/findings';
import { typeErrorsIn } from '../../src/tools/check/notices';
import { inSourceOrder, type Place } from '../../src/tools/check/output/places';
import { loadProject } from '../../src/tools/cli/load-project';
import { Toolchain } from '../../src/tools/source/files/toolchain';
import { Project } from '../../src/tools/source/project';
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

export type Verdicts = (Omit<Finding, 'node'> & Place)[];

/** A checker for the tests of one file. It gives the verdicts on a project, or on some of its files. */
export function useChecker(limits = LIMITS) {
  const checker = new Checker({ z3: require.resolve('z3-solver'), library: join(repository, 'dist'), limits });
  afterAll(() => checker.stop());
  const verdictsOn = async (project: Project, chosen: readonly string[], unread: string[] = []): Promise<Verdicts> =>
    inSourceOrder(await checker.check(project, { chosen, unread })).map(({ node, file, ...finding }) => ({
      ...finding,
      file: basename(file),
    }));
  const check = (root: string, ...names: string[]) => {
    const { project, paths, components } = loadProject(root);
    return verdictsOn(project, names.length > 0 ? names.map((name) => join(root, name)) : paths, components());
  };
  return Object.assign(check, {
    /** On a program that is a project of its own, as what one file does bears on all the others. */
    alone(files: Record<string, string>, compilerOptions = {}) {
      const { project, paths } = smallProject(files, compilerOptions);
      return verdictsOn(project, paths);
    },
    typeErrors(files: Record<string, string>) {
      const { project, paths } = smallProject(files, {});
      return typeErrorsIn(project, paths).map(({ message }) => message);
    },
  });
}

let home: { root: string; toolchain: Toolchain; count: number } | undefined;

/** These share a toolchain, so that the standard library is parsed once. */
function smallProject(files: Record<string, string>, compilerOptions: object) {
  if (!home) {
    const root = projectOf({});
    symlinkSync(join(repository, 'node_modules/@types'), join(root, 'node_modules/@types'), 'junction');
    home = { root, toolchain: new Toolchain({ root, keepsNulls: true }), count: 0 };
  }
  const folder = join(home.root, `program${home.count++}`);
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: '../tsconfig.json', include: ['.'], compilerOptions }),
  );
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  home.toolchain.invalidate();
  const project = new Project(home.toolchain, { heirs: true });
  const paths = Object.keys(files).map((name) => join(folder, name));
  for (const path of paths) project.scan(path, files[basename(path)]!);
  return { project, paths };
}
