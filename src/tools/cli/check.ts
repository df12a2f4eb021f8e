import { Checker } from '../check/checker';
import type { Finding } from '../check/findings';
import { mistakesIn } from '../check/mistakes';
import { NO_SOLVER, type Notice, TIMED_OUT, typeErrorsIn, unreadComponents } from '../check/notices';
import { toJson } from '../check/output/json';
import { toPlainText } from '../check/output/plain';
import { findZ3 } from '../check/solver/installed';
import { fails } from '../check/verdicts';
import { type LoadedProject, loadProject } from './load-project';
import { namedFiles } from './named-files';

/** The flags of `proviso check`. */
export interface CheckOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly verbose?: boolean;
}

interface Report {
  readonly findings: readonly Finding[];
  readonly notices: readonly Notice[];
}

/** `proviso check`, for the named files or else the whole project. Returns the exit code. */
export async function check(tsconfig: string | undefined, names: string[], options: CheckOptions): Promise<number> {
  const loaded = loadProject(tsconfig);
  const { project } = loaded;
  const paths = names.length > 0 ? namedFiles(loaded, names) : loaded.paths;

  const mistakes = paths.flatMap((path) => project.read(project.graph.files.get(path), mistakesIn).result ?? []);
  const proofs = await verdicts(loaded, paths);
  const isKnown = ({ rule, target, node }: Finding): boolean =>
    mistakes.some((it) => it.rule === rule && it.target === target && it.node.getSourceFile() === node.getSourceFile());
  const findings = [...mistakes, ...proofs.findings.filter((it) => !isKnown(it))];
  const notices = [...typeErrorsIn(project, loaded.paths), ...proofs.notices];

  console.log(options.json ? toJson(findings, notices) : toPlainText(findings, notices, !!options.verbose));
  const isIncomplete = !!options.strict && notices.some(({ failsStrict }) => failsStrict);
  return isIncomplete || findings.some(({ verdict }) => fails(verdict, !!options.strict)) ? 1 : 0;
}

async function verdicts({ project, root, components }: LoadedProject, chosen: readonly string[]): Promise<Report> {
  // The command is built into the same folder as the library and the checker's processes.
  const library = __dirname;
  const z3 = findZ3([root, library]);
  const unread = components();
  if (!z3) return { findings: [], notices: [...unreadComponents(unread), NO_SOLVER] };
  const checker = new Checker({
    z3,
    library,
    onProgress: (done, total) => showProgress(`Checking ${done + 1} of ${total}`),
  });
  try {
    const findings = await checker.check(project, { chosen, unread });
    return { findings, notices: [...unreadComponents(unread), ...(checker.hasTimedOut ? [TIMED_OUT] : [])] };
  } finally {
    checker.stop();
    showProgress('');
  }
}

/** One line that each call writes over, where a person is watching. */
function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
