import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { contractsIn } from '../docs/contracts';
import { toMarkdown } from '../docs/markdown';
import { isInstalled, isScript, readSource } from '../source/files/paths';
import { Project } from '../source/project';
import { Toolchain } from '../source/files/toolchain';
import { loadConfig } from './load-config';

/** `proviso docs`. It reads the files of the tsconfig and those that they import, and checks no types. */
export function docs(tsconfig: string | undefined, out: string | undefined): number {
  const { root, config } = loadConfig(tsconfig);
  const project = new Project(new Toolchain({ root, compilerOptions: config.options }));
  const listed = config.fileNames.map((name) => resolve(name)).filter(isScript);
  for (const path of listed) {
    const text = readSource(path);
    if (text === undefined) throw new Error(`proviso: cannot read ${path}, which the tsconfig lists.`);
    project.open(path, text);
  }
  const isOwn = (path: string): boolean => !isInstalled(path) && !relative(root, path).startsWith('..');
  const files = [...new Set([...listed, ...[...project.graph.files.keys()].filter(isOwn)])].sort().map((path) => {
    const view = project.openHeir(path, project.graph.files.get(path)?.text ?? '');
    return { path: relative(root, path).replaceAll(sep, '/'), contracts: view ? contractsIn(view) : [] };
  });

  const markdown = toMarkdown(files);
  if (out === undefined) {
    console.log(markdown);
  } else {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, `${markdown}\n`);
  }
  return 0;
}
