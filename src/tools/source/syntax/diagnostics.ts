import type TS from 'typescript';
import type { Compiler } from './compiler';

/** Something to tell the user about a place in a source file. Lines and columns count from 1. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** A diagnostic for a position in a parsed file. */
export function diagnosticAt(source: TS.SourceFile, position: number, message: string): Diagnostic {
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  return { file: source.fileName, line: line + 1, column: character + 1, message };
}

/** `file:line:column: message`, which terminals and editors turn into a link. */
export function formatDiagnostic({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}`;
}

/** A fault in the user's source that stops the build. */
export class SourceError extends Error {
  override readonly name = 'SourceError';

  constructor(readonly diagnostic: Diagnostic) {
    super(formatDiagnostic(diagnostic));
  }
}

/** The first syntax error of a file, if it has one. */
export function syntaxErrorIn(ts: Compiler, source: TS.SourceFile): SourceError | undefined {
  // The public route to these is a whole program for each file.
  const [error] = (source as { parseDiagnostics?: TS.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
  if (!error) return undefined;
  const message = `Syntax error: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`;
  return new SourceError(diagnosticAt(source, error.start, message));
}
