import { SourceError } from '../source/syntax/diagnostics';
import { type BuildOptions, mustRewrite } from './options';

/** Lets a build go on where a file cannot be rewritten, if all that it loses is the notes for its reports. */
export class Leniency {
  #hasWarned = false;

  constructor(readonly options: BuildOptions) {}

  /** Throws the error again, unless the change was optional. Gives the warnings for it: one, the first time. */
  excuse(error: unknown, isOptional = !mustRewrite(this.options)): string[] {
    if (!isOptional) throw error;
    // A syntax error is the host's to report, if it is one to the host.
    if (error instanceof SourceError || this.#hasWarned) return [];
    this.#hasWarned = true;
    const cause = (error instanceof Error ? error.message : String(error)).replace(/^ts-proviso: /, '');
    return [`Reports will lack their text from the source (sourceText: false accepts that). ${cause}`];
  }
}
