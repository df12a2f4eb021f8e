import type { Action } from './actions';
import { MAX_YIELDS, type CallLine } from './lines';
import { isThenable } from './listen';
import { Work } from './work';

/** An action that is performed to its end: a promise is awaited, and the values of an iterator are taken. */
export class Call {
  readonly work = new Work();
  /** What the call is waiting for. When it settles, the call has either ended or been given another. */
  promise: Promise<unknown> | undefined;
  thrown: { readonly error: unknown } | undefined;

  constructor(
    readonly action: Action,
    readonly line: CallLine,
    private readonly onEnd: () => void,
  ) {}

  get hasEnded(): boolean {
    return this.line.outcome !== undefined;
  }

  begin(): void {
    this.#attempt(() => {
      const result = this.action.perform();
      this.line.givesPromise = isThenable(result);
      if (isThenable(result)) this.#await(result, (value) => this.#take(value));
      else this.#take(result);
    });
  }

  /* eslint-disable @typescript-eslint/no-unused-vars -- taking a value is what has it checked */
  #take(result: unknown): void {
    const { line, action } = this;
    // A chained call on a cursor gives the cursor itself, and so does its factory.
    const isSubject = result === action.self || action.maker !== undefined;
    if (isSubject || typeof (result as Iterator<unknown> | undefined)?.next !== 'function') return this.#end(result);

    let left = MAX_YIELDS;
    const takesMore = (): boolean => !(line.isCutShort = !--left);
    if (Symbol.asyncIterator in (result as object)) {
      line.loop = 'for await';
      const takeAll = async (): Promise<void> => {
        for await (const _ of result as AsyncIterable<unknown>) if (!takesMore()) break;
      };
      return this.#await(takeAll(), () => this.#end(undefined));
    }
    if (!(Symbol.iterator in (result as object))) return this.#end(result);
    line.loop = 'for';
    for (const _ of result as Iterable<unknown>) if (!takesMore()) break;
    this.#end(undefined);
  }

  #await(promise: PromiseLike<unknown>, proceed: (value: unknown) => void): void {
    this.promise = Promise.resolve(promise);
    this.promise.then(
      (value) => this.#attempt(() => proceed(value)),
      (error: unknown) => this.#fail(error),
    );
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#fail(error);
    }
  }

  #end(result: unknown): void {
    this.line.outcome ??= 'returned';
    this.line.result = result;
    this.onEnd();
  }

  #fail(error: unknown): void {
    this.thrown = { error };
    this.line.outcome ??= 'threw';
    this.onEnd();
  }
}
