// The functions in a clause, and what each is called with.
import type TS from 'typescript';
import type { StatedClause } from '../../../source/contracts/clauses';
import { bodyOf } from '../../../source/syntax/declarations';
import { FORMS } from '../../../source/tracing/library';
import type { Reader } from '../../../source/tracing/reader';
import { originOf } from '../../../source/tracing/values';
import { codeOf, predicateText } from '../../../source/tracing/written';
import type { Mistake } from '../rule';
import { argumentsOfCall, type Inputs, type Scope } from './paths';

/** A clause, wherever it stands. */
export type Clause = Pick<StatedClause, 'form' | 'call'>;

/** A predicate or a capture. It has no `code` if it is a guard, or cannot be traced. */
export interface Predicate extends Scope {
  /** As it is written in the clause. */
  readonly expression: TS.Expression;
}

const selfThenArguments: Inputs = (position) => (position === 0 ? ['self'] : argumentsOfCall(position - 1));
const resultThenCall: Inputs = (position) => [['result'], []][position];
const valueThenSelf: Inputs = (position) => [['value'], ['self']][position];

/** The predicates of a clause: `requires.args` has one for each argument. Undefined if they cannot be told apart. */
export function predicatesOf(reader: Reader, { form, call }: Clause): Predicate[] | undefined {
  const { ts } = reader;
  const { level, options } = FORMS[form];
  const expression = options && call?.arguments[options - 1];
  if (!expression || call.arguments.slice(0, options).some(ts.isSpreadElement)) return undefined;
  if (form === 'requires.args') return predicatesInList(reader, expression);
  if (form === 'requires') return [predicateAt(reader, expression, argumentsOfCall)];
  const inputs = level === 'ensures' ? resultThenCall : form === 'rule' ? valueThenSelf : selfThenArguments;
  return [predicateAt(reader, expression, inputs)];
}

/** The function that captures `old`, in a form that has one. It comes before the predicate. */
export function captureOf(reader: Reader, { form, call }: Clause): Predicate | undefined {
  const expression = FORMS[form].options === 2 ? call?.arguments[0] : undefined;
  return expression && predicateAt(reader, expression, selfThenArguments);
}

/** The predicate that an expression stands for. */
export function predicateAt(reader: Reader, expression: TS.Expression, inputs: Inputs): Predicate {
  const origin = originOf(reader, expression);
  return { expression, inputs, code: bodyOf(reader.ts, origin) && (origin as TS.FunctionLikeDeclaration) };
}

/** What a finding says of the clause that it is about. */
export function describeClause(reader: Reader, clause: Clause): Pick<Mistake, 'kind' | 'condition'> {
  const { level, options } = FORMS[clause.form];
  const predicate = options && clause.call?.arguments[options - 1];
  const text = clause.form === 'requires.args' ? codeOf : predicateText;
  return { kind: level === 'all' ? 'invariant' : level, condition: predicate ? text(reader, predicate) : clause.form };
}

function predicatesInList(reader: Reader, expression: TS.Expression): Predicate[] | undefined {
  const { ts } = reader;
  const list = originOf(reader, expression);
  if (!list || !ts.isArrayLiteralExpression(list) || list.elements.some(ts.isSpreadElement)) return undefined;
  return list.elements.flatMap((element, index) =>
    ['', 'undefined'].includes(element.getText())
      ? []
      : [predicateAt(reader, element, (position) => (position === 0 ? argumentsOfCall(index) : undefined))],
  );
}
