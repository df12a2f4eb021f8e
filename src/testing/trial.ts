import { ContractDefinitionError } from '../clauses/definition-error';
import type { ContractViolation } from '../violations/errors';
import type { Action } from './actions';
import { admits, constructorTerms, declaresErrors, narrowing, refusedArguments, takersOfArguments } from './admission';
import { isThenable, violationBehind } from './listen';

/** A generator may never end, so only so many of its values are taken. */
export const MAX_YIELDS = 100;

/** A call that was made, with what it takes to make it again. */
export interface Line extends Pick<Action, 'role' | 'key' | 'args'> {
  isAwaited?: boolean;
  loop?: 'for' | 'for await';
  isCutShort?: boolean;
  threwAsDeclared?: boolean;
}

/** What a trial found, and the calls that led there. */
export class Finding extends Error {
  constructor(
    message: string,
    readonly lines: Line[],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

type Thrown = { error: unknown } | undefined;

/** One generated run. Its methods throw a `Finding` where the code under test is at fault. */
export class Trial {
  readonly heard: ContractViolation[] = [];
  readonly #lines: Line[] = [];

  /** Gives nothing if the arguments are refused, and no `object` if the constructor throws as it declares. */
  construct(type: Function, args: unknown[]): { object?: object } | undefined {
    if (!admits(constructorTerms(type), type, args)) return undefined;
    this.#lines.push({ role: 'constructor', key: type.name, args });
    let object: object | undefined;
    let thrown: Thrown;
    try {
      object = Reflect.construct(type, args);
    } catch (error) {
      thrown = { error };
    }
    if (this.heard[0] && refusedArguments(type, args, this.heard[0])) return undefined;
    this.#judge(thrown, takersOfArguments(type).map(constructorTerms).some(declaresErrors));
    return { object };
  }

  /** Gives whether the call got past its precondition. */
  async call(action: Action, partialOverrides = false): Promise<boolean> {
    const { role, key, self, args, terms } = action;
    const line: Line = { role, key, args };
    const narrowed = terms.map((each) => narrowing(each, self, args, partialOverrides)).find(Boolean);
    if (narrowed) throw new Finding(narrowed, [...this.#lines, line]);
    if (!terms.every((each) => admits(each, self, args))) return false;

    this.#lines.push(line);
    const thrown = await complete(action, line).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    this.#judge(thrown, terms.some(declaresErrors));
    line.threwAsDeclared = !!thrown;
    return true;
  }

  #judge(thrown: Thrown, mayThrow: boolean): void {
    const escaped = violationBehind(thrown?.error);
    const violation = this.heard[0] ?? escaped;
    if (violation) {
      const note = violation === escaped ? '' : '\nThe code above does not throw it: it was caught, or only observed.';
      throw new Finding(`${violation}${note}`, this.#lines, { cause: violation });
    }
    if (thrown?.error instanceof ContractDefinitionError) throw thrown.error;
    if (thrown && !mayThrow) {
      const note =
        'No contract declares this error. Rule the call out with requires, or allow it with ensures.onThrow.';
      throw new Finding(note, this.#lines, { cause: thrown.error });
    }
  }
}

/** Performs an action to its end, and notes how: a promise is awaited, and the values of an iterator are taken. */
async function complete({ perform, self }: Action, line: Line): Promise<void> {
  let result = perform();
  if ((line.isAwaited = isThenable(result))) result = await result;
  // A chained call on a cursor gives the cursor itself.
  if (result === self || typeof (result as Iterator<unknown> | undefined)?.next !== 'function') return;

  /* eslint-disable @typescript-eslint/no-unused-vars -- taking a value is what has it checked */
  let left = MAX_YIELDS;
  const takesMore = (): boolean => !(line.isCutShort = !--left);
  if (Symbol.asyncIterator in (result as object)) {
    line.loop = 'for await';
    for await (const _ of result as AsyncIterable<unknown>) if (!takesMore()) break;
  } else if (Symbol.iterator in (result as object)) {
    line.loop = 'for';
    for (const _ of result as Iterable<unknown>) if (!takesMore()) break;
  }
}
