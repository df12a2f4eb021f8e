import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { contractsIn } from '../docs/contracts';
import { toMarkdown } from '../docs/markdown';
import { readSource } from '../source/files/disk';
import { isDeclarationFile, isInstalled, isScript } from '../source/files/paths';
import { Solution } from '../source/files/solution';
import { Toolchain } from '../source/files/toolchain';
import { Project } from '../source/project';
import { loadConfig } from './load-config';

/** `proviso docs`. It reads the files of the tsconfig and those that they import, and checks no types. */
export function docs(tsconfig: string | undefined, out: string | undefined): number {
  const { ts, root, projects, isSolution } = loadConfig(tsconfig);
  const setup = isSolution
    ? { solution: new Solution(ts, projects) }
    : { compilerOptions: projects[0]!.config.options };
  const project = new Project(new Toolchain({ root, ...setup }), { heirs: true });
  const listed = projects.flatMap(({ config }) => config.fileNames.map((name) => resolve(name)).filter(isScript));
  for (const path of listed) {
    const text = readSource(path);
    if (text === undefined) throw new Error(`proviso: cannot read ${path}, which the tsconfig lists.`);
    project.scan(path, text);
  }
  const { files } = project.graph;
  const built = new Set([...files.values()].map((file) => (file.isCompiled ? file : file.implementation)));
  const isOwn = (path: string): boolean =>
    !isInstalled(path) && !relative(root, path).startsWith('..') && !built.has(files.get(path));
  const paths = [...new Set([...listed, ...[...files.keys()].filter(isOwn)])].filter((it) => !isDeclarationFile(it));
  const markdown = toMarkdown(
    paths.sort().map((path) => ({
      path: relative(root, path).replaceAll(sep, '/'),
      contracts: project.read(files.get(path), contractsIn).result ?? [],
    })),
  );

  if (out === undefined) {
    console.log(markdown);
  } else {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, `${markdown}\n`);
  }
  return 0;
}
