// Every question that may lead to another is asked through here, which gives all of them four things: each is worked out
// once in a build, a circular definition ends, a chain of any length fits on the stack, and the files behind an answer
// are known.
import type { Consulted } from '../files/sources';
import { cached } from '../syntax/collections';

/** Files that were consulted, or an answer that was used. */
type Ground = Consulted | Grounds;

/** What something was worked out from. */
export interface Grounds {
  grounds?: Set<Ground>;
}

/** How to answer one question about one subject. `work` may be cut short and run again, so it must change nothing. */
interface Task<Answer> {
  readonly work: () => Answer;
  /** The answer for whoever asks while it is being worked out. */
  readonly ifCircular: () => Answer;
}

interface Entry<Answer = unknown> extends Grounds, Task<Answer> {
  state: 'new' | 'open' | 'done';
  answer?: Answer;
}

/** How many questions may wait on the stack. */
const MAX_DEPTH = 120;

/** Unwinds the stack, so that a question deep in it can be answered first, from the bottom. */
class TooDeep {
  constructor(readonly first: Entry) {}
}

/** The answers of one build. */
export class Answers {
  readonly #entries = new Map<object, Map<unknown, Entry>>();
  readonly #stack: Entry[] = [];
  #tracked: Grounds = {};

  /** The answer to a question about a subject. */
  ask<Answer>(question: object, subject: unknown, task: Task<Answer>): Answer {
    const entries = cached(this.#entries, question, () => new Map<unknown, Entry>());
    const entry = cached(entries, subject, (): Entry => ({
      work: task.work,
      ifCircular: task.ifCircular,
      state: 'new',
    }));
    if (entry.state === 'new') {
      if (this.#stack.length === 0) this.#answerFromBottom(entry);
      else this.#answer(entry);
    }
    if (entry.grounds || entry.state === 'open') this.restOn(entry);
    return (entry.state === 'done' ? entry.answer : entry.ifCircular()) as Answer;
  }

  /** Notes what the answer that is being worked out rests on. */
  restOn(ground: Ground): void {
    ((this.#stack.at(-1) ?? this.#tracked).grounds ??= new Set()).add(ground);
  }

  /** Runs a function that asks questions, and gives what their answers rest on. */
  track<Result>(run: () => Result): { result: Result; grounds: Grounds } {
    const outer = this.#tracked;
    const grounds = (this.#tracked = {});
    try {
      return { result: run(), grounds };
    } finally {
      this.#tracked = outer;
    }
  }

  #answer(entry: Entry): void {
    if (this.#stack.length === MAX_DEPTH) throw new TooDeep(this.#stack[MAX_DEPTH / 2]!);
    entry.state = 'open';
    this.#stack.push(entry);
    try {
      entry.answer = entry.work();
      entry.state = 'done';
    } finally {
      this.#stack.pop();
      if (entry.state === 'open') entry.state = 'new';
    }
  }

  #answerFromBottom(start: Entry): void {
    const waiting = [start];
    for (let entry = waiting.pop(); entry; entry = waiting.pop()) {
      try {
        this.#answer(entry);
      } catch (error) {
        if (!(error instanceof TooDeep)) {
          for (const abandoned of waiting) abandoned.state = 'new';
          throw error;
        }
        entry.state = 'open';
        waiting.push(entry, error.first);
      }
    }
  }
}

/** The files among some grounds, at any depth. What is in `seen` is passed over, and what is met is added to it. */
export function filesBehind(start: Grounds, seen = new Set<unknown>()): string[] {
  const files: string[] = [];
  const pending: Ground[] = [start];
  for (const ground of pending) {
    if (seen.has(ground)) continue;
    seen.add(ground);
    if (typeof ground === 'string') files.push(ground);
    else for (const inner of typeof ground === 'function' ? ground() : (ground.grounds ?? [])) pending.push(inner);
  }
  return files;
}
