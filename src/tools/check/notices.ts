// What is said of a run as a whole: each way in which its verdicts say less than they seem to.
import type TS from 'typescript';
import { isComponent, isJavaScript } from '../source/files/paths';
import type { Project } from '../source/project';
import { pathShownFor } from './output/places';
import { INSTALL_COMMAND } from './solver/installed';

export interface Notice {
  readonly kind: 'type-errors' | 'no-solver' | 'unread-files' | 'timed-out';
  readonly message: string;
  readonly failsStrict: boolean;
}

export const NO_SOLVER: Notice = {
  kind: 'no-solver',
  message: `Without z3, this only looked for mistakes. To prove and refute contracts too: ${INSTALL_COMMAND}`,
  failsStrict: true,
};

export const TIMED_OUT: Notice = {
  kind: 'timed-out',
  message: 'The clock ended some of the work, so another run may decide more.',
  failsStrict: false,
};

export function unreadComponents(paths: readonly string[]): Notice[] {
  if (paths.length === 0) return [];
  const files = `${pathShownFor(paths[0]!)}${paths.length > 1 ? ` and ${paths.length - 1} more` : ''}`;
  const message = `Components are not read (${files}). Their calls get no verdict, and nothing that they could change is proved.`;
  return [{ kind: 'unread-files', message, failsStrict: false }];
}

/** These codes are about options, which files belong to which project, and unused names. */
const isAboutTypes = ({ code }: TS.Diagnostic): boolean => code < 5000 || code >= 7000;

/** The errors that the compiler finds in some files, under the project's own options. */
export function typeErrorsIn({ toolchain, graph }: Project, paths: readonly string[]): Notice[] {
  const { ts } = toolchain;
  const errors = paths.flatMap((path) => {
    const file = graph.files.get(path);
    if (!file || (isJavaScript(path) && !toolchain.optionsFor(path).checkJs)) return [];
    const program = toolchain.programAsConfigured(path, file.text);
    const source = program.getSourceFile(path);
    return source ? [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)] : [];
  });
  // Only a component's own compiler has its types.
  const isAboutComponent = ({ file, start = 0, length = 0 }: TS.Diagnostic): boolean =>
    isComponent(file!.text.slice(start + 1, start + length - 1));
  const [first, ...others] = errors.filter(
    (it) => it.category === ts.DiagnosticCategory.Error && isAboutTypes(it) && !isAboutComponent(it),
  );
  if (!first) return [];
  const line = first.file!.getLineAndCharacterOfPosition(first.start ?? 0).line + 1;
  const [text] = ts.flattenDiagnosticMessageText(first.messageText, '\n').split('\n');
  const count = others.length > 0 ? `${others.length + 1} type errors. The first is` : 'a type error,';
  const message = `Proofs rest on types, and the project has ${count} at ${pathShownFor(first.file!.fileName)}:${line}: ${text}`;
  return [{ kind: 'type-errors', message, failsStrict: true }];
}
