import type { Sources } from '../files/sources';
import type { Compiler } from '../syntax/compiler';
import type { Answers } from './answers';

/** What a question about a project is asked with. */
export interface Reader {
  readonly ts: Compiler;
  readonly sources: Sources;
  readonly answers: Answers;
}

/** A function whose answers are kept for the build. `work` may be cut short and run again, so it must change nothing. */
export function question<Subject, Answer>(
  work: (reader: Reader, subject: Subject) => Answer,
  ifCircular: (subject: Subject) => Answer = neverCircular,
): (reader: Reader, subject: Subject) => Answer {
  return (reader, subject) =>
    reader.answers.ask(work, subject, { work: () => work(reader, subject), ifCircular: () => ifCircular(subject) });
}

function neverCircular(): never {
  throw new Error('ts-proviso: a question about the source led back to itself. This is a bug in ts-proviso.');
}
