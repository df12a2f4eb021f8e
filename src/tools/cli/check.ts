import { Checker } from '../check/checker';
import type { Finding } from '../check/findings';
import { mistakesIn } from '../check/mistakes';
import { toJson } from '../check/output/json';
import { toPlainText } from '../check/output/plain';
import { findZ3, INSTALL_COMMAND } from '../check/solver/installed';
import { fails } from '../check/verdicts';
import { type LoadedProject, loadProject } from './load-project';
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

  const mistakes = paths.flatMap((path) => project.read(project.graph.files.get(path), mistakesIn).result ?? []);
  const findings = [...mistakes, ...(await verdicts(loaded, paths))];

  console.log(options.json ? toJson(findings) : toPlainText(findings, !!options.verbose));
  return findings.some(({ verdict }) => fails(verdict, !!options.strict)) ? 1 : 0;
}

async function verdicts({ project, root, paths: all }: LoadedProject, paths: readonly string[]): Promise<Finding[]> {
  // The command is built into the same folder as the library and the checker's processes.
  const library = __dirname;
  const z3 = findZ3([root, library]);
  if (!z3) {
    console.error(`proviso: only looking for mistakes. To prove and refute contracts too: ${INSTALL_COMMAND}`);
    return [];
  }
  const checker = new Checker({
    z3,
    library,
    onProgress: (done, total) => showProgress(`Checking ${done + 1} of ${total}`),
  });
  try {
    return await checker.check(project, all, paths);
  } finally {
    checker.stop();
    showProgress('');
  }
}

/** One line that each call writes over, where a person is watching. */
function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
