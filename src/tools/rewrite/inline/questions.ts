// How a member's code asks each of its predicates.
import type TS from 'typescript';
import type { ClauseKind, StatedClause } from '../../source/contracts/clauses';
import { unwrapped } from '../../source/syntax/expressions';
import type { Reader } from '../../source/tracing/reader';
import { apiPathOf, originOf } from '../../source/tracing/values';
import type { Body } from './obstacles';
import { argumentCode } from './parameters';
import { isQuietGuard, quietCode } from './quiet';

/** A member, and all that is to be checked as it begins. */
export interface Site {
  readonly member: Body;
  /** For each parameter, its name if it refuses null. */
  readonly notNull: readonly (string | null)[];
  readonly own: readonly StatedClause[];
  readonly inherited: readonly ClauseKind[];
}

export interface Question {
  /** Its place among the clauses that the member is declared with. */
  readonly index: number;
  /** None for a null check. */
  readonly predicate: TS.Expression | undefined;
  readonly code: string;
  /** The code for a predicate that is quiet, which may not call it. */
  readonly quietCode: string | undefined;
}

/** What a call is made on. */
export function selfCode({ ts }: Reader, member: Body): string {
  return ts.isConstructorDeclaration(member) ? 'new.target' : 'this';
}

/** 'guards.between' for `between(1, 5)`, or for a constant that holds it. */
export function guardBehind(reader: Reader, predicate: TS.Node): string | undefined {
  const origin = originOf(reader, predicate);
  const path = apiPathOf(reader, origin && reader.ts.isCallExpression(origin) ? origin.expression : predicate);
  return path?.startsWith('guards.') ? path : undefined;
}

/** `nameAt` gives the variable that holds the predicate with an index. */
export function questionsOf(
  reader: Reader,
  { member, notNull, own }: Site,
  nameAt: (index: number) => string,
): Question[] {
  const { ts } = reader;
  const argument = argumentCode(ts, member);
  const self = selfCode(reader, member);
  const questions: Question[] = [];
  let index = 0;

  /** `input` gives the code for the input at a position. */
  function ask(predicate: TS.Expression, input: (position: number) => string, withAllInputs: string): void {
    const origin = originOf(reader, predicate);
    const guard = guardBehind(reader, predicate);
    // Only these cannot tell that they were given fewer arguments, and no `this`.
    const arrow = origin && ts.isArrowFunction(origin) && !origin.parameters.some((it) => it.dotDotDotToken) && origin;
    const inputs = Array.from({ length: arrow ? arrow.parameters.length : 1 }, (_, position) => input(position));
    const code = nameAt(index) + (arrow || guard ? `(${inputs.join(', ')})` : withAllInputs);
    const quiet = arrow
      ? quietCode(reader, member, arrow, inputs, code)
      : guard && isQuietGuard(guard)
        ? code
        : undefined;
    questions.push({ index: index++, predicate, code, quietCode: quiet });
  }

  for (const [position, name] of notNull.entries()) {
    const code = `(${argument(position)} !== null && ${argument(position)} !== void 0)`;
    if (name) questions.push({ index: index++, predicate: undefined, code, quietCode: code });
  }
  for (const { form, call } of own) {
    const predicate = call!.arguments[0]!;
    if (form === 'requires') ask(predicate, argument, `.apply(${self}, arguments)`);
    if (form === 'requires.state') ask(predicate, (at) => (at ? argument(at - 1) : self), `(${self}, ...arguments)`);
    if (form !== 'requires.args') continue;
    for (const [position, element] of (unwrapped(ts, predicate) as TS.ArrayLiteralExpression).elements.entries()) {
      if (ts.isOmittedExpression(element) || element.getText() === 'undefined') index++;
      else ask(element, (at) => (at ? '(void 0)' : argument(position)), `(${argument(position)})`);
    }
  }
  return questions;
}
