import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { contractsIn } from '../docs/contracts';
import { toMarkdown } from '../docs/markdown';
import type { PageOptions } from '../docs/outline';
import { loadProject } from './load-project';

/** `proviso docs`. */
export function docs(tsconfig: string | undefined, out: string | undefined, options: PageOptions): number {
  const { project, root, paths } = loadProject(tsconfig);
  const markdown = toMarkdown(
    paths.map((path) => ({
      path: relative(root, path).replaceAll(sep, '/'),
      contracts: project.read(project.graph.files.get(path), contractsIn).result ?? [],
    })),
    options,
  );

  if (out === undefined) {
    console.log(markdown);
  } else {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, `${markdown}\n`);
  }
  return 0;
}
