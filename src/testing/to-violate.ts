import { RANKS } from '../clauses/clause';
import type { ContractViolation } from '../violations/errors';
import { render } from '../violations/render';
import { isThenable, listen, violationBehind } from './listen';
import { blindSpot } from './readiness';

type Kind = ContractViolation['kind'];

/** What `expect(received)` gains. `Result` is what the test runner's own matchers return. */
export interface ContractMatchers<Received, Result> {
  /** Passes if a function or promise breaks a contract of this kind, with a message that contains or matches `text`. */
  toViolate(kind?: Kind, text?: string | RegExp): Settling<Received, Result>;
}

/** `Result`, or a promise if `expect` was given one, or a function that returns one. */
type Settling<Received, Result> = [Received] extends [() => never]
  ? Result
  : [Received] extends [PromiseLike<unknown> | (() => PromiseLike<unknown>)]
    ? Promise<void>
    : Result;

/** What Jest and Vitest both tell a matcher. */
interface MatcherContext {
  readonly isNot?: boolean;
  readonly promise?: string;
}

interface Verdict {
  readonly pass: boolean;
  readonly message: () => string;
}

/** The one implementation behind `ts-proviso/jest` and `ts-proviso/vitest`. */
export function toViolate(
  this: MatcherContext,
  received: unknown,
  kind?: Kind,
  text?: string | RegExp,
): Verdict | Promise<Verdict> {
  checkExpectation(kind, text);
  const heard: ContractViolation[] = [];
  const returned = (): Verdict => judge(this, { kind, text }, heard);
  const threw = (error: unknown): Verdict => judge(this, { kind, text }, heard, { error });

  if (this.promise === 'rejects') return threw(received);
  if (isThenable(received)) return Promise.resolve(received).then(returned, threw);
  if (typeof received !== 'function') {
    throw new TypeError(`toViolate: give expect a function or a promise, not ${render(received)}.`);
  }
  let result;
  try {
    result = listen(heard, () => {
      // A thenable may start work each time that it is asked, so it is asked once.
      const value: unknown = received();
      return isThenable(value) ? Promise.resolve(value) : undefined;
    });
  } catch (error) {
    return threw(error);
  }
  return result ? result.then(returned, threw) : returned();
}

function checkExpectation(kind: unknown, text: unknown): void {
  if (kind !== undefined && !(typeof kind === 'string' && Object.hasOwn(RANKS, kind))) {
    throw new TypeError(`toViolate: invalid kind ${render(kind)}. Valid: ${Object.keys(RANKS).join(', ')}.`);
  }
  if (text !== undefined && typeof text !== 'string' && Object.prototype.toString.call(text) !== '[object RegExp]') {
    throw new TypeError(`toViolate: the text must be a string or a regular expression, not ${render(text)}.`);
  }
}

/** Compilers and coverage tools print a predicate anew, with their own spaces, quotes and brackets, and no `!`. */
function contains(message: string, text: string): boolean {
  const plain = (code: string): string =>
    code
      .replace(/\(([\w$]+)\)(?=\s*=>)/g, '$1')
      .replace(/(?<=[\w$)\]])!(?!=)/g, '')
      .replace(/(?<=[^\w$\s]) +| +(?=[^\w$\s])/g, '')
      .replaceAll('"', "'");
  return message.includes(text) || plain(message).includes(plain(text));
}

function judge(
  { isNot = false }: MatcherContext,
  { kind, text }: { kind: Kind | undefined; text: string | RegExp | undefined },
  heard: ContractViolation[],
  thrown?: { error: unknown },
): Verdict {
  const escaped = violationBehind(thrown?.error);
  const violations = [...new Set(escaped ? [...heard, escaped] : heard)];
  const hasText = ({ message }: Error): boolean =>
    text === undefined || (typeof text === 'string' ? contains(message, text) : message.search(text) >= 0);
  const match = violations.find((violation) => (!kind || violation.kind === kind) && hasText(violation));

  const expected = `${isNot ? 'no' : 'a'} violation${kind ? ` of kind '${kind}'` : ''}`;
  const verdict = (pass: boolean, found: string): Verdict => ({
    pass,
    message: () => `Expected ${expected}${text ? ` that matches ${render(text)}` : ''}, but ${found}`,
  });
  if (match) return verdict(true, `got:\n${match.stack}`);
  // A crash is no sign that the contracts held, so it fails with `.not` too.
  if (thrown && !escaped) {
    return verdict(isNot, `another error was thrown:\n${(thrown.error as Error)?.stack ?? render(thrown.error)}`);
  }
  if (violations.length) return verdict(false, `got:\n${violations.map(({ stack }) => stack).join('\n')}`);
  const reason = blindSpot(kind ?? 'invariant');
  return verdict(false, `there was none.${reason ? ` Note that ${reason}.` : ''}`);
}
