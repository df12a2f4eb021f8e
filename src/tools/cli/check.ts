import type { Finding } from '../check/findings';
import { mistakesIn } from '../check/mistakes';
import { toJson } from '../check/output/json';
import { toPlainText } from '../check/output/plain';
import { fails } from '../check/verdicts';
import { loadProject } from './load-project';
import { namedFiles } from './named-files';

/** The flags of `proviso check`. */
export interface CheckOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly verbose?: boolean;
}

/** `proviso check`, for the named files or else the whole project. Returns the exit code. */
export async function check(tsconfig: string | undefined, names: string[], options: CheckOptions): Promise<number> {
  const loaded = loadProject(tsconfig);
  const { project } = loaded;
  const paths = names.length > 0 ? namedFiles(loaded, names) : loaded.paths;

  const findings: Finding[] = paths.flatMap(
    (path) => project.read(project.graph.files.get(path), mistakesIn).result ?? [],
  );

  console.log(options.json ? toJson(findings) : toPlainText(findings, !!options.verbose));
  return findings.some(({ verdict }) => fails(verdict, !!options.strict)) ? 1 : 0;
}
